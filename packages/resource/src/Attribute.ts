/**
 * Any Effect Schema is an attribute as it stands, and its checks are the attribute's constraints. This module adds what
 * a Schema cannot say: defaults, keys and how the value is stored.
 */
import { Schema } from "effect"
import { v7 } from "uuid"
import { isPlain } from "./internal/define/freeze.ts"
import { AttributeTypeId } from "./internal/typeIds.ts"

/** What the compiler tracks about an attribute besides its type. */
export type Flag = "optional" | "readOnly" | "primaryKey" | "sensitive"

/** A Schema with options. */
export interface Attribute<out A = unknown, out Flags extends Flag = Flag> {
  readonly [AttributeTypeId]: typeof AttributeTypeId
  readonly schema: Schema.Codec<unknown, unknown>
  readonly options: Options<unknown>
  /** For the compiler only. */
  readonly "~types"?: { readonly type: A; readonly flags: Flags }
}

/** What may stand where an attribute or an argument is declared. */
export type Input = Attribute | Schema.ConstraintCodec<unknown, unknown>

/** The options of an attribute. */
export interface Options<A> {
  /** A value, or a function of the action's time. Used when a create leaves the attribute out. */
  readonly default?: A | ((now: Date) => A)
  /** Computes the value on every update. */
  readonly onUpdate?: (now: Date) => A
  /** Allows null, which is then the default. The same as `Schema.NullOr`. */
  readonly nullable?: boolean
  readonly primaryKey?: boolean
  /** The database chooses the value, as it does for an identity column. */
  readonly generated?: boolean
  /** No action may accept it. Changes can still set it. */
  readonly readOnly?: boolean
  /** Keeps the value out of errors, logs, spans and messages. */
  readonly sensitive?: boolean
  /** False keeps white space at the ends of text input. */
  readonly trim?: boolean
  /** Compare text without regard to case, in filters and identities. */
  readonly caseInsensitive?: boolean
  /** The column's name. By default, the attribute's name in snake case. */
  readonly column?: string
  /** The column's SQL type where it differs from Rowan's choice, such as `bigint`, `numeric(12,2)` or an enum. */
  readonly columnType?: string
  readonly description?: string
}

type FlagsOf<O> =
  | ("default" extends keyof O ? "optional" : never)
  | (O extends { readonly readOnly: true } | { readonly generated: true } ? "readOnly" : never)
  | (O extends { readonly primaryKey: true } ? "primaryKey" : never)
  | (O extends { readonly sensitive: true } ? "sensitive" : never)

/** An attribute of type `A` with the options `O`. */
export type With<A, O> = Attribute<O extends { readonly nullable: true } ? A | null : A, FlagsOf<O>>

type Checked<O> = O & { readonly [K in Exclude<keyof O, keyof Options<unknown>>]: "is not an attribute option" }

type Naming = Pick<Options<never>, "column" | "columnType" | "description">

const build = <A extends Attribute>(schema: Schema.Constraint, options: object): A =>
  Object.freeze({ [AttributeTypeId]: AttributeTypeId, schema, options }) as unknown as A

/** Options that are no object are passed on as they are, for the definition to refuse. */
const over = (preset: object, options: object = {}): object => (isPlain(options) ? { ...preset, ...options } : options)

/** An attribute from any Schema that needs no services. */
export const make = <S extends Schema.ConstraintCodec<unknown, unknown>, const O extends Options<S["Type"]> = {}>(
  schema: S,
  options?: Checked<O>
): With<S["Type"], O> => build(schema, options ?? {})

const Uuid = Schema.String.check(Schema.isGUID({ message: "must be a UUID" }))

/** Text in a `uuid` column. */
export const uuid = <const O extends Options<string> = {}>(options?: Checked<O>): With<string, O> =>
  build(Uuid, over({ columnType: "uuid" }, options))

/** A primary key that Rowan generates: a version 7 UUID, so that keys sort by age. */
export const uuidPrimaryKey = (options?: Naming): Attribute<string, "optional" | "readOnly" | "primaryKey"> =>
  build(Uuid, over({ columnType: "uuid", primaryKey: true, readOnly: true, default: () => v7() }, options))

/** A primary key that the database counts up, in a `bigint` column. */
export const integerPrimaryKey = (options?: Naming): Attribute<number, "optional" | "readOnly" | "primaryKey"> =>
  build(Schema.Int, over({ columnType: "bigint", primaryKey: true, generated: true }, options))

const Email = Schema.String.check(
  Schema.isMaxLength(254),
  Schema.isPattern(/^[^\s@<>,;"]+@[^\s@<>,;"]+$/u, { message: "must be an email address" })
)

/** An email address, which compares without regard to case. */
export const email = <const O extends Options<string> = {}>(options?: Checked<O>): With<string, O> =>
  build(Email, over({ caseInsensitive: true }, options))

const at = (now: Date): Date => now

/** The time at which the record was created. */
export const createTimestamp = (options?: Naming): Attribute<Date, "optional" | "readOnly"> =>
  build(Schema.Date, over({ readOnly: true, default: at }, options))

/** The time at which the record was last written. */
export const updateTimestamp = (options?: Naming): Attribute<Date, "optional" | "readOnly"> =>
  build(Schema.Date, over({ readOnly: true, default: at, onUpdate: at }, options))
