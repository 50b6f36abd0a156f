import type { Attribute, Flag } from "../../Attribute.ts"

export type TypeOf<A> = A extends { readonly Type: infer T } ? T : A extends Attribute<infer T> ? T : never

type FlagsOf<A> = A extends { readonly "~type.optionality": "optional" }
  ? "optional"
  : A extends Attribute<unknown, infer F>
    ? F
    : never

export type Flagged<Attributes, F extends Flag> = {
  [K in keyof Attributes]: F extends FlagsOf<Attributes[K]> ? K : never
}[keyof Attributes]

type Omittable<Attributes> = {
  [K in keyof Attributes]: "optional" extends FlagsOf<Attributes[K]>
    ? K
    : null extends TypeOf<Attributes[K]>
      ? K
      : never
}[keyof Attributes]

export type Simplify<T> = { [K in keyof T]: T[K] } & {}

export type RecordOf<Attributes> = { readonly [K in keyof Attributes]: TypeOf<Attributes[K]> } & {}

/** Input for the given attributes or arguments: those with a default, and nullable ones, may be left out. */
export type InputOf<Attributes, Keys extends keyof Attributes = keyof Attributes> = {
  readonly [K in Exclude<Keys, Omittable<Attributes>>]: TypeOf<Attributes[K]>
} & OptionalInputOf<Attributes, Keys & Omittable<Attributes>>

export type OptionalInputOf<Attributes, Keys extends keyof Attributes> = {
  readonly [K in Keys]?: TypeOf<Attributes[K]> | undefined
}

/** Arguments as a change sees them: defaults are applied by then. */
export type ArgumentsOf<Args> = {
  readonly [K in keyof Args]: Args[K] extends { readonly "~type.optionality": "optional" }
    ? TypeOf<Args[K]> | undefined
    : TypeOf<Args[K]>
} & {}

// Only the keys of each entry are inspected: resolving a thunk here would make mutual references circular.
export type ForeignKeys<BelongsTo> = {
  readonly [
    K in keyof BelongsTo & string as "attribute" extends keyof BelongsTo[K]
      ? BelongsTo[K]["attribute"] & string
      : `${K}Id`
  ]: "optional" extends keyof BelongsTo[K]
    ? Attribute<true extends BelongsTo[K]["optional"] ? string | null : string, never>
    : Attribute<string, never>
}
