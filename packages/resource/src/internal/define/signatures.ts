/** What the constructors of steps and checks, and `Extension.make`, take: for callers without a compiler. */
import { Predicate, Result, Schema, Struct } from "effect"
import type * as Definition from "../../Definition.ts"
import type { Report } from "../../Extension.ts"
import { decode } from "./decode.ts"
import { isPlain } from "./freeze.ts"
import { callback, Data, declared, Extensions, Names } from "./section.ts"

const { optional } = Schema

const Size = optional(Schema.Int.check(Schema.isGreaterThanOrEqualTo(0)))
const Bound = optional(
  Schema.Union([Schema.Struct({ field: Schema.String }), declared("a value", (v) => v !== null && !isPlain(v))])
)

const someOf = <Fields extends Schema.Struct.Fields>(fields: Fields): Schema.Struct<Fields> =>
  Schema.Struct(fields).check(
    Schema.makeFilter(
      (given: object) =>
        Object.values(given).some(Predicate.isNotUndefined) || `needs one of ${Object.keys(fields).join(", ")}`
    )
  )

const parameters = {
  field: Schema.String,
  attribute: Schema.String,
  relationship: Schema.String,
  confirms: Schema.String,
  value: declared("a value", Predicate.isNotUndefined),
  values: Schema.Array(Schema.Unknown),
  set: Data,
  pattern: declared("a RegExp", Predicate.isRegExp),
  bounds: someOf({ greaterThan: Bound, greaterThanOrEqual: Bound, lessThan: Bound, lessThanOrEqual: Bound }),
  limits: someOf({ min: Size, max: Size, exactly: Size }),
  run: callback()
}

const options = {
  on: optional(Names),
  where: optional(declared("a filter or a function", (value) => isPlain(value) || Predicate.isFunction(value))),
  message: optional(Schema.String),
  name: optional(Schema.String),
  field: optional(Schema.String),
  by: optional(Schema.Union([Schema.Finite, Schema.String]))
}

/** The arguments that a step's constructor got, by name, and the options that it takes besides `on` and `where`. */
export interface Signature {
  readonly given: { readonly [K in keyof typeof parameters]?: unknown }
  readonly takes?: ReadonlyArray<keyof typeof options>
}

export const mistakesIn = (
  schema: Schema.ConstraintDecoder<unknown>,
  value: unknown,
  path: Report["path"] = []
): ReadonlyArray<Report> => Result.match(decode(schema, value, path), { onSuccess: () => [], onFailure: (all) => all })

export const stepMistakes = ({ given, takes = [] }: Signature, written: unknown = {}): ReadonlyArray<Report> => [
  ...Struct.keys(given).flatMap((name) => mistakesIn(parameters[name], given[name], [name])),
  ...(isPlain(written)
    ? mistakesIn(Schema.Struct(Struct.pick(options, ["on", "where", ...takes])), written)
    : [{ path: [], message: "its last argument must be an object of options." }])
]

const checkParameters: Partial<Record<Definition.Check["kind"], Schema.Struct.Fields>> = {
  actorMatches: { values: Data },
  relatesToActor: { path: Schema.String },
  matches: { filter: Data },
  custom: { description: Schema.String, run: callback() }
}

export const checkMistakes = (check: Definition.Check, path: Report["path"]): ReadonlyArray<Report> =>
  Object.entries(checkParameters[check.kind] ?? {}).flatMap(([name, schema]) =>
    mistakesIn(schema as Schema.Codec<unknown>, (check as Definition.Row)[name], [...path, name])
  )

const Passes = Schema.Array(
  Schema.Struct({ name: Schema.NonEmptyString, before: optional(Names), after: optional(Names), transform: callback() })
)

export const ExtensionOptions = Schema.Struct({
  name: Schema.NonEmptyString,
  section: optional(Schema.Struct({ key: Schema.NonEmptyString, schema: declared("a Schema", Schema.isSchema) })),
  requires: optional(Extensions),
  transformers: optional(Passes),
  verifiers: optional(Schema.Array(callback())),
  domainTransformers: optional(Passes),
  domainVerifiers: optional(Schema.Array(callback()))
})
