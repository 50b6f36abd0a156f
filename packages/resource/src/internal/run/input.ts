import { Result, Schema, SchemaAST, SchemaTransformation } from "effect"
import type * as Definition from "../../Definition.ts"
import type { Issue } from "../../Errors.ts"
import { defaultOf, isOmittable } from "../define/attributes.ts"
import { suggest } from "../define/suggest.ts"
import { memoize } from "../memoize.ts"
import { codecOf } from "../store/codec.ts"
import { protector } from "../store/table.ts"
import { normalize, validate, validateSchema } from "../store/validate.ts"
import type { ActionPlan } from "./plan.ts"

export interface Input {
  readonly attributes: Definition.Row
  readonly arguments: Definition.Row
}

export const noArguments: Definition.Row = Object.freeze({})

const protectorOf = memoize((action: Definition.Action) => protector(Object.values(action.arguments)))

export const withDefaults = (action: Definition.Action, given: Record<string, unknown>): Definition.Row => {
  const declared = Object.values(action.arguments)
  if (declared.length === 0) return noArguments
  for (const argument of declared)
    if (!Object.hasOwn(given, argument.name)) given[argument.name] = defaultOf(argument, new Date())
  return protectorOf(action)(given)
}

/** An argument is not stored, so only text, which may well end up in a statement, must fit a column. */
const validateArgument = (argument: Definition.Attribute, value: unknown): ReadonlyArray<Issue> =>
  codecOf(argument).cast === "jsonb" || argument.type.kind === "integer"
    ? validateSchema(argument, value)
    : validate(argument, value)

const refusal = (plan: ActionPlan, key: string): Issue => {
  const meant = Object.hasOwn(plan.resource.attributes, key) ? undefined : suggest(key, [...plan.fields.keys()])
  return {
    path: [key],
    message: `is not accepted by this action${meant === undefined ? "" : `. Did you mean "${meant}"?`}`
  }
}

/** Checks an action's input. With `partial`, what is missing is no issue. */
export const decodeInput = (
  plan: ActionPlan,
  input: unknown = noArguments,
  partial = false
): Result.Result<Input, ReadonlyArray<Issue>> => {
  if (typeof input !== "object" || input === null || Array.isArray(input)) {
    return Result.fail([{ path: [], message: "the input must be an object" }])
  }
  const issues: Array<Issue> = []
  const attributes: Record<string, unknown> = {}
  const args: Record<string, unknown> = {}
  for (const [key, given] of Object.entries(input)) {
    if (given === undefined) continue
    const field = plan.fields.get(key)
    if (field === undefined) {
      if (issues.length < 100) issues.push(refusal(plan, key))
      continue
    }
    const value = normalize(field, given)
    const isArgument = Object.hasOwn(plan.action.arguments, key)
    for (const issue of (isArgument ? validateArgument : validate)(field, value)) issues.push(issue)
    ;(isArgument ? args : attributes)[key] = value
  }
  for (const key of partial ? [] : plan.required) {
    if (!Object.hasOwn(attributes, key) && !Object.hasOwn(args, key))
      issues.push({ path: [key], message: "is required" })
  }
  return issues.length > 0
    ? Result.fail(issues)
    : Result.succeed({ attributes, arguments: withDefaults(plan.action, args) })
}

const trimming = (field: Definition.Attribute): Schema.Top => {
  const { ast } = field.schema
  const isBareText = (node: SchemaAST.AST): boolean =>
    SchemaAST.isUnion(node)
      ? node.types.every((member) => SchemaAST.isNull(member) || isBareText(member))
      : SchemaAST.isString(node) && node.encoding === undefined
  if (!field.trim || SchemaAST.isOptional(ast) || !isBareText(ast)) return field.schema
  const text = Schema.String.pipe(Schema.decode(SchemaTransformation.trim()))
  return (field.nullable ? Schema.NullOr(text) : text).pipe(Schema.decodeTo(field.schema))
}

/** The Schema whose decoded values are the action's input. */
export const inputSchema = (resource: Definition.Resource, action: Definition.Action): Schema.Top => {
  const entry = (field: Definition.Attribute, optional: boolean): [string, Schema.Top] => {
    const schema =
      field.description === undefined ? trimming(field) : trimming(field).annotate({ description: field.description })
    return [field.name, optional || isOmittable(field) ? Schema.optionalKey(schema) : schema]
  }
  return Schema.Struct(
    Object.fromEntries([
      ...action.accept.map((name) => entry(resource.attributes[name]!, action.kind !== "create")),
      ...Object.values(action.arguments).map((argument) => entry(argument, false))
    ])
  )
}
