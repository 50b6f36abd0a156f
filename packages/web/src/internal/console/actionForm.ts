/** An action's input as a form, and a sent form as the action's input. */
import { type Definition, type Issue, Resource } from "@rowanjs/resource"
import { Effect, Result, Schema, SchemaAST } from "effect"
import type { Content } from "../chart/markup.ts"
import { referenceOf } from "./catalogue.ts"
import { type Control, field, hiddenField } from "./controls.ts"
import { fromText, shapeOf, toText } from "./fields.ts"
import { suggestions } from "./records.ts"
import type { Steps, Visit, Work } from "./visit.ts"

export interface Input {
  readonly attribute: Definition.Attribute
  readonly required: boolean
  /** An attribute of a record that exists. */
  readonly isStored: boolean
}

export const inputsOf = (resource: Definition.Resource, action: Definition.Action): ReadonlyArray<Input> => {
  const { ast } = Resource.untyped(resource).inputOf(action.name)
  const required = (SchemaAST.isObjects(ast) ? ast.propertySignatures : [])
    .filter(({ type }) => !SchemaAST.isOptional(type))
    .map(({ name }) => name)
  const input = (attribute: Definition.Attribute, isStored: boolean): Input => ({
    attribute,
    isStored,
    required: required.includes(attribute.name)
  })
  return [
    ...action.accept.map((name) => input(resource.attributes[name]!, action.kind !== "create")),
    ...Object.values(action.arguments).map((argument) => input(argument, false))
  ]
}

/** Browsers send every line break as CR LF. */
const sent = (form: URLSearchParams | undefined, name: string): string | undefined =>
  form?.get(name)?.replaceAll(/\r\n?/g, "\n")

const typeOf = (attribute: Definition.Attribute, value: string): Control["type"] => {
  const { kind } = shapeOf(attribute)
  if (attribute.sensitive) return "password"
  if (kind === "date" || kind === "dateTime") return "datetime-local"
  if (kind === "json") return "json"
  const isProse = /(body|comment|description|message|notes?|text)$/i.test(attribute.name)
  return kind === "text" && (isProse || /[\r\n]/.test(value) || value.length > 80) ? "lines" : "text"
}

const hintOf = ({ attribute, isStored, required }: Input, type: Control["type"]): string => {
  const { default: fallback, description, sensitive, type: column } = attribute
  const isShown = !isStored && !sensitive && ["string", "number", "boolean"].includes(typeof fallback)
  return [
    description,
    type === "datetime-local" && "In UTC.",
    shapeOf(attribute).kind === "json" && (column.array ? "A JSON list." : "JSON."),
    sensitive && isStored && "Leave it empty to keep the stored value.",
    !required && isShown && `Left empty, it is ${JSON.stringify(fallback)}.`
  ]
    .filter(Boolean)
    .join(" ")
}

export const controlsOf = (
  { domain, form }: Visit,
  resource: Definition.Resource,
  inputs: ReadonlyArray<Input>,
  record: Definition.Row | undefined,
  issues: ReadonlyArray<Issue>
): Work<Content> =>
  Effect.forEach(
    inputs,
    Effect.fnUntraced(function* (input: Input): Steps<Content> {
      const { attribute, isStored, required } = input
      const { name, sensitive } = attribute
      const isFilled = isStored && !sensitive
      const was = isFilled ? (sent(form, `was.${name}`) ?? toText(attribute, record?.[name])) : ""
      const value = sensitive ? "" : (sent(form, `input.${name}`) ?? was)
      const target = sensitive ? undefined : referenceOf(domain, resource, name)
      const type = typeOf(attribute, value)
      const control: Control = {
        name: `input.${name}`,
        label: name,
        value,
        type,
        required,
        hint: `${hintOf(input, type)}${target === undefined ? "" : ` The id of the ${target.name}.`}`.trim(),
        choices: shapeOf(attribute).choices?.map(String),
        suggestions: target && (yield* suggestions(target))
      }
      return [field(control, issues), isFilled && hiddenField(`was.${name}`, was)]
    })
  )

/** A browser leaves out the seconds of a time when they are zero. */
const isUnchanged = (attribute: Definition.Attribute, text: string, was: string | undefined): boolean =>
  text === was || (typeOf(attribute, text) === "datetime-local" && `${text}:00` === was)

const schemaIssues = ({ name, schema, sensitive, trim }: Definition.Attribute, input: Definition.Row): Array<Issue> => {
  if (sensitive || !Object.hasOwn(input, name)) return []
  const value = input[name]
  const result = Schema.decodeUnknownResult(Schema.toType(schema))(
    trim && typeof value === "string" ? value.trim() : value
  )
  return Result.isFailure(result) ? [{ path: [name], message: result.failure.message }] : []
}

/** Only what the visitor changed is input, so that a form that was open for long undoes nobody else's change. */
export const readInput = (
  form: URLSearchParams,
  inputs: ReadonlyArray<Input>
): { readonly input: Definition.Row; readonly issues: ReadonlyArray<Issue> } => {
  const entries: Array<[string, unknown]> = []
  const issues: Array<Issue> = []
  for (const { attribute, isStored, required } of inputs) {
    const { name, nullable, sensitive } = attribute
    const text = sent(form, `input.${name}`)
    if (text === undefined || (isStored && isUnchanged(attribute, text, sent(form, `was.${name}`)))) continue
    if (text === "" && !required && (!isStored || sensitive)) continue
    const { choices, kind } = shapeOf(attribute)
    const value =
      text !== "" || (kind === "text" && choices === undefined && !nullable && !sensitive)
        ? fromText(attribute, text)
        : nullable
          ? Result.succeed(null)
          : Result.fail("is required")
    if (Result.isSuccess(value)) entries.push([name, value.success])
    else issues.push({ path: [name], message: value.failure })
  }
  const input = Object.fromEntries(entries)
  // The action will not run, so it cannot say what is wrong with the other fields.
  if (issues.length > 0) issues.push(...inputs.flatMap(({ attribute }) => schemaIssues(attribute, input)))
  return { input, issues }
}
