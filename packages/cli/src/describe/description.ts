/** A resource as the JSON that `describe --json` prints. Later releases may add keys, and change none. */
import type { Definition } from "@rowanjs/resource"
import { Effect, Predicate } from "effect"
import { need } from "../optional.ts"

const names = (list: string | ReadonlyArray<string> | undefined): ReadonlyArray<string> => [list ?? []].flat()

const credit = ({ addedBy }: Definition.Attributed): { readonly addedBy: string | null } => ({
  addedBy: addedBy ?? null
})

/** Any value as JSON: what has no JSON form is named. */
const plain = (value: unknown): unknown =>
  JSON.parse(
    JSON.stringify(value ?? null, (_, inner: unknown) => {
      if (typeof inner === "function") return "[function]"
      return typeof inner === "bigint" ? String(inner) : inner
    })
  )

const attribute = (it: Definition.Attribute) => ({
  name: it.name,
  column: it.column,
  type: it.type.sql,
  values: it.type.literals?.map(plain) ?? null,
  primaryKey: it.primaryKey,
  nullable: it.nullable,
  generated: it.generated,
  readOnly: it.readOnly,
  sensitive: it.sensitive,
  default: it.sensitive && it.default !== undefined ? "[sensitive]" : plain(it.default),
  description: it.description ?? null,
  ...credit(it)
})

const phases: ReadonlyArray<(Definition.Change | Definition.Hook)["phase"]> = [
  "declare",
  "change",
  "beforeAction",
  "beforeWrite",
  "beside",
  "afterAction",
  "committed",
  "afterCommit",
  "afterTransaction"
]

const step = (it: Definition.Change | Definition.Hook) => ({ name: it.name, phase: it.phase, ...credit(it) })

const action = (it: Definition.Action) => ({
  name: it.name,
  kind: it.kind,
  accept: it.accept,
  arguments: Object.values(it.arguments).map(({ name, nullable, type }) => ({ name, type: type.sql, nullable })),
  steps: [...it.changes, ...it.hooks].toSorted((a, b) => phases.indexOf(a.phase) - phases.indexOf(b.phase)).map(step),
  description: it.description ?? null,
  ...credit(it)
})

const relationship = (it: Definition.Relationship) => {
  const other: unknown = it.resource()
  const resource = Predicate.hasProperty(other, "name") ? String(other.name) : null
  return { name: it.name, kind: it.kind, resource, attribute: it.attribute ?? null, ...credit(it) }
}

const policy = (it: Definition.Policy) => ({
  bypass: it.bypass,
  actions: it.actions ?? null,
  kinds: it.kinds ?? null,
  rules: it.rules.map(({ check, effect, when }) => `${effect} ${when ? "if" : "unless"} ${check.description}`),
  ...credit(it)
})

const key = (it: Definition.Key) => ({ name: it.name, attributes: it.attributes, ...credit(it) })

const machinesOf = Effect.fnUntraced(function* (resource: Definition.Resource) {
  // A machine's extension may have any name, and without the package there is no machine.
  const found = yield* Effect.option(need("rowan describe", "@rowanjs/state-machine"))
  return found._tag === "None" ? [] : found.value.StateMachine.machines(resource)
})

const countersOf = Effect.fnUntraced(function* (resource: Definition.Resource) {
  if (!resource.extensions.includes("counters")) return []
  const { Counters } = yield* need("rowan describe", "@rowanjs/counters")
  return Counters.definitions(resource).map(({ audience, filter, global, name, publicName }) => ({
    name,
    publicName,
    audience: typeof audience === "string" ? audience : "custom",
    global,
    filter: plain(filter)
  }))
})

const eventsOf = Effect.fnUntraced(function* (resource: Definition.Resource) {
  if (!resource.extensions.includes("dispatch")) return []
  const { Dispatch } = yield* need("rowan describe", "@rowanjs/dispatch")
  const alone = { ...resource, users: undefined, resources: { [resource.name]: resource } }
  return Dispatch.events(alone).map(({ cancelOn, channels, id, triggerOn }) => ({
    id,
    triggerOn: names(triggerOn),
    cancelOn: names(cancelOn),
    channels: channels.map(({ audience, destination, transport }) => ({
      transport,
      audience: audience ?? null,
      destination: destination ?? null
    }))
  }))
})

export const describeResource = Effect.fnUntraced(function* (it: Definition.Resource) {
  return {
    name: it.name,
    description: it.description ?? null,
    domain: it.domain?.name ?? null,
    location: it.location ?? null,
    table: it.table,
    extensions: it.extensions,
    attributes: Object.values(it.attributes).map(attribute),
    identities: Object.values(it.identities).map(key),
    indexes: Object.values(it.indexes).map(key),
    relationships: Object.values(it.relationships).map(relationship),
    aggregates: Object.values(it.aggregates).map((one) => {
      const { attribute = null, kind, name, relationship } = one
      return { name, kind, relationship, attribute, ...credit(one) }
    }),
    calculations: Object.values(it.calculations).map((one) => ({ name: one.name, load: one.load, ...credit(one) })),
    actions: Object.values(it.actions).map(action),
    policies: it.policies.map(policy),
    stateMachines: yield* machinesOf(it),
    events: yield* eventsOf(it),
    counters: yield* countersOf(it)
  }
})

export type Description = Effect.Success<ReturnType<typeof describeResource>>
