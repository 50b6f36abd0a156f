import { type Audience, type Definition, Extension, type Filter } from "@rowanjs/resource"
import { Schema } from "effect"

const option = <S extends Schema.Top>(schema: S, description: string): Schema.optional<S> =>
  Schema.optional(schema).annotate({ description })

const required = <S extends Schema.Top>(schema: S, description: string): S["Rebuild"] =>
  schema.annotateKey({ description })

const Name = Schema.String.check(
  Schema.isPattern(/^[A-Za-z][\w.:-]*$/, { expected: "a letter, followed by letters, digits or any of _ . : -" })
)
const Data = Schema.Record(Schema.String, Schema.Unknown)
const Thunk = Extension.callback<() => unknown>()
const operational = option(Schema.Boolean, "Has no effect on a counter.")

const InlineAudience = [
  Schema.Struct({ filter: required(Data, "The users who match this filter."), operational }),
  Schema.Struct({ relationship: required(Schema.String, "Those whom this path leads to."), operational }),
  Schema.Struct({ attribute: required(Schema.String, "The user whose id is in this attribute."), operational }),
  Schema.Struct({ resolve: required(Extension.callback<() => never>(), "Returns users or their ids."), operational }),
  Schema.Struct({
    list: required(
      Schema.Array(Schema.Union([Schema.ObjectKeyword, Schema.String, Schema.Finite, Schema.BigInt])),
      "Users or their ids."
    ),
    operational
  })
] as const

export const Section = Schema.Array(
  Schema.Struct({
    name: required(Name, "Names the counter in the domain. Declarations of the same name are one counter."),
    publicName: option(Name, "The name that subscribers, `load` and generated types use. By default, `name`."),
    description: option(Schema.String, "Text for people who introspect the definition or read the generated types."),
    filter: option(Data, "The rows to count. `Filter.actor` stands for the recipient. By default, all."),
    aggregate: option(Schema.String, "In place of a filter: an aggregate of the resource, taken over the rows."),
    audience: option(
      Schema.Union([Schema.NonEmptyString, ...InlineAudience]),
      "Who gets the counter: `user` (the default), `actor`, `self`, a relationship, a domain's audience or an inline one."
    ),
    owner: option(Schema.NonEmptyString, "The path from a counted row to its user, such as `cart.user`."),
    resource: option(
      Schema.Union([
        Thunk,
        Schema.Struct({ of: required(Thunk, "Returns the resource."), filter: option(Data, "Its rows to count.") })
      ]),
      "Another resource to count: `() => Resource`, or `{ of: () => Resource, filter }`."
    ),
    global: option(Schema.Boolean, "One value for the whole audience, counted without an owner and without policies."),
    invalidates: option(Schema.Array(Schema.String), "Query keys that a client should fetch again on a change."),
    group: option(Name, "Gathers related counters in the generated types."),
    triggerOn: option(
      Schema.Union([Schema.String, Schema.Array(Schema.String)]),
      "This resource's actions that cause a recount. By default, all that can change the value."
    )
  })
).annotate({ description: "Live counts of rows, kept up to date for the users who subscribe to them." })

export type Decoded = typeof Section.Type

interface Common<Action extends string> {
  /** Names the counter in the domain. Declarations of the same name are one counter. */
  readonly name: string
  /** The name that subscribers, `load` and generated types use. By default, `name`. */
  readonly publicName?: string
  readonly description?: string
  /** In place of a filter: an aggregate of the resource, taken over the rows. */
  readonly aggregate?: string
  /** One value for the whole audience, counted without an owner and without policies. */
  readonly global?: boolean
  /** Query keys that a client should fetch again on a change. */
  readonly invalidates?: ReadonlyArray<string>
  readonly group?: string
  /** This resource's actions that cause a recount. By default, all that can change the value. */
  readonly triggerOn?: Action | ReadonlyArray<Action>
}

interface OfThis<R, Related extends string, Action extends string> extends Common<Action> {
  readonly resource?: undefined
  /** The rows to count. `Filter.actor` stands for the recipient. */
  readonly filter?: Filter.Declared<R, Related>
  /** Who gets the counter. By default, `user`. */
  readonly audience?:
    | string
    | Exclude<Audience.Audience, { readonly attribute: string }>
    | { readonly attribute: keyof R; readonly operational?: boolean | undefined }
  /** The path from a counted row to its user, such as `cart.user`. */
  readonly owner?: keyof R | Related | `${Related}.${string}`
}

interface OfAnother<Action extends string> extends Common<Action> {
  /** The resource to count. The function's result is not typed, so that two resources can name each other. */
  readonly resource: (() => void) | { readonly of: () => void; readonly filter?: Definition.Row }
  // A loose filter here would let unknown keys through in every entry of the section.
  readonly filter?: "belongs inside resource: { of: () => Resource, filter }"
  readonly audience?: string | Audience.Audience
  readonly owner?: string
}

/** One entry of the `counters` section of a resource whose records are `R`. */
export type Options<R, Related extends string, Action extends string> = OfThis<R, Related, Action> | OfAnother<Action>
