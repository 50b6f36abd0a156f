import { type Definition, Extension } from "@rowanjs/resource"
import { Record, Result } from "effect"
import { parseField } from "../events/content.ts"
import { type Event, eventsOf, pathOf } from "../events/event.ts"
import { below, targetOf } from "../events/occurrence.ts"
import { type Known, unknownVariables } from "../templates/variables.ts"

type Path = Extension.Report["path"]

type Fields = (attributes: Definition.Resource["attributes"]) => Record<string, Known>

const allFields: Fields = (attributes) =>
  Record.map(attributes, ({ type }) => (type.array || type.kind === "json" ? "any" : "value"))

const visibleFields: Fields = (attributes) => allFields(Record.filter(attributes, ({ sensitive }) => !sensitive))

/** Without a domain, other resources are not known yet, and anything goes inside them. */
const treeOf = (
  domain: Definition.Domain | undefined,
  resource: Definition.Resource,
  load: ReadonlyArray<string>,
  fieldsOf: Fields
): Record<string, Known> => {
  const tree = fieldsOf(resource.attributes)
  for (const name of new Set(load.map((path) => path.split(".")[0]!))) {
    const relationship = resource.relationships[name]
    const isOne = relationship?.kind === "belongsTo" || relationship?.kind === "hasOne"
    tree[name] =
      domain !== undefined && isOne
        ? treeOf(domain, targetOf(domain, relationship), below(load, name)!, fieldsOf)
        : "any"
  }
  return tree
}

const variablesOf = (
  domain: Definition.Domain | undefined,
  resource: Definition.Resource,
  event: Event,
  fieldsOf: Fields = visibleFields
): Known => ({
  recipient: "any",
  actor: "any",
  previous: fieldsOf(resource.attributes),
  arguments: Object.assign(
    {},
    ...event.triggerOn.map((name) => fieldsOf(resource.actions[name]?.arguments ?? {}))
  ) as Known,
  sourceUrl: "value",
  ...treeOf(domain, resource, event.load, fieldsOf)
})

function* sourcesOf(event: Event, index: number): Iterable<readonly [Path, string]> {
  const fields = (path: Path, content: object): Array<readonly [Path, string]> =>
    Object.entries(content).flatMap(([field, source]) =>
      typeof source === "string" ? [[[...path, field], source] as const] : []
    )
  yield* fields(pathOf(index, "content"), event.content)
  for (const [position, { content = {}, url }] of event.channels.entries()) {
    yield* fields(pathOf(index, "channels", position), { url })
    yield* fields(pathOf(index, "channels", position, "content"), content)
  }
}

const explain = (resource: Definition.Resource, event: Event, variable: string): string | undefined => {
  const unloaded = Object.keys(resource.relationships).find(
    (name) => [".", "_"].some((separator) => variable.startsWith(name + separator)) && !below(event.load, name)
  )
  return unloaded && `"${variable}" is empty unless "${unloaded}" is in the event's "load".`
}

/** With a domain, it reports only what could not be seen without one. */
export function* verifyTemplates(
  resource: Definition.Resource,
  domain?: Definition.Domain
): Iterable<Extension.Report> {
  for (const [index, event] of eventsOf(resource).entries()) {
    const alone = variablesOf(undefined, resource, event)
    // Code supplies further variables, so only what looks like a slip is worth a warning.
    const isOpen = event.module?.values !== undefined || event.triggerOn.length === 0
    for (const [path, source] of sourcesOf(event, index)) {
      const template = parseField(String(path.at(-1)), source)
      if (Result.isFailure(template)) {
        yield { path, message: template.failure.message }
        continue
      }
      const early = unknownVariables(template.success, alone)
      const unknown =
        domain === undefined
          ? early
          : unknownVariables(template.success, variablesOf(domain, resource, event)).filter(
              ({ variable }) => !early.some((other) => other.variable === variable)
            )
      const absent = unknownVariables(template.success, variablesOf(domain, resource, event, allFields))
      for (const { candidates, variable } of unknown) {
        const report = Extension.unknown(path, "variable", variable, candidates)
        const message = absent.some((other) => other.variable === variable)
          ? explain(resource, event, variable)
          : `"${variable}" is sensitive, so templates show it as nothing.`
        if (message !== undefined) yield { path, message, severity: "warning" }
        else if (!isOpen || domain !== undefined || report.suggestion !== undefined)
          yield { ...report, severity: "warning" }
      }
    }
  }
}
