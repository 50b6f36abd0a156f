/**
 * A resource or a domain as plain, frozen data: what transformers rewrite, verifiers read and `Resource.info` returns.
 */
import type { Effect, Exit, Schema } from "effect"
import type { Audience } from "./Audience.ts"
import type { Changeset } from "./Changeset.ts"
import type { Problem } from "./Errors.ts"
import type { AnyQueue } from "./Jobs.ts"
import type { Any as AnyResource } from "./Resource.ts"
import type { Write } from "./Write.ts"

/** A record, an input or a filter whose shape is not known to the compiler. */
export type Row = Readonly<Record<string, unknown>>

/** The kinds of action. */
export type ActionKind = "create" | "read" | "update" | "destroy" | "generic"

/** Names the extension that added or last replaced an entity. Absent on what the user wrote. */
export interface Attributed {
  readonly addedBy?: string | undefined
}

/** How values of an attribute are stored. */
export interface ColumnType {
  readonly kind:
    | "text"
    | "uuid"
    | "integer"
    | "number"
    | "decimal"
    | "bigint"
    | "boolean"
    | "date"
    | "dateTime"
    | "json"
  readonly array: boolean
  /** The type in PostgreSQL's words, such as `integer` or `text[]`. */
  readonly sql: string
  /** The possible values, when the Schema is a union of literals. */
  readonly literals?: ReadonlyArray<unknown> | undefined
}

/** An attribute and its column. */
export interface Attribute extends Attributed {
  readonly name: string
  readonly schema: Schema.Codec<unknown, unknown>
  readonly column: string
  readonly type: ColumnType
  readonly nullable: boolean
  readonly primaryKey: boolean
  /** The database chooses the value. */
  readonly generated: boolean
  /** A value, or a function of the action's time. Undefined when there is no default. */
  readonly default: unknown
  /** Computes the value again on each update. */
  readonly onUpdate: ((now: Date) => unknown) | undefined
  readonly readOnly: boolean
  readonly sensitive: boolean
  readonly trim: boolean
  readonly caseInsensitive: boolean
  readonly description: string | undefined
}

/** One join: rows of `resource` whose attribute `to` equals the attribute `from` of the row before. */
export interface Hop {
  readonly resource: string
  readonly from: string
  readonly to: string
}

/** A relationship to another resource. */
export interface Relationship extends Attributed {
  readonly name: string
  readonly kind: "belongsTo" | "hasOne" | "hasMany" | "manyToMany"
  /** Do not call this before `Domain.make`: the other resource may not exist yet. */
  readonly resource: () => AnyResource
  /** The foreign key of a `belongsTo`. */
  readonly attribute?: string | undefined
  readonly optional?: boolean | undefined
  readonly onDelete?: "restrict" | "cascade" | "setNull" | undefined
  readonly via?: string | undefined
  readonly through?: (() => AnyResource) | undefined
  readonly to?: string | undefined
  /** The joins that lead to the other resource, which the last one names. Empty until a domain links it. */
  readonly hops: ReadonlyArray<Hop>
}

/** What a step may return: nothing, or an Effect to run. */
export type Work<A = void> = A | Effect.Effect<A, unknown, unknown>

/** One write that an action made or is about to make. */
export interface Written {
  readonly resource: string
  readonly action: string
  readonly kind: "create" | "update" | "destroy"
  readonly actor: Row | undefined
  /** The stored record before the action. Undefined for a new one. */
  readonly previous: Row | undefined
  /** The record after the action; for a destroy, the record that it removed. */
  readonly record: Row
  /** True when the row is gone, which a soft destroy's is not. */
  readonly deleted: boolean
}

/** A write as a `beside` hook sees it. */
export interface Writing extends Written {
  readonly changeset: Changeset
  /** `record` with what the hook asked for in `load`, read as system. */
  readonly loaded: Row
  /** The rows that the hook asked for in `lookUp`, in no order. */
  readonly found: ReadonlyArray<Row>
}

/**
 * The rows of `resource` whose attribute `to` equals the record's attribute `from`, read with the record. It needs no
 * relationship, and text is compared with the text of any other type.
 */
export type LookUp = Hop

/** What all changes, validations and hooks have in common. */
export interface StepBase extends Attributed {
  readonly name: string
  /** Where in the definition the user wrote it. */
  readonly path?: ReadonlyArray<string | number> | undefined
  /** Plain data that describes the step to those who introspect it. */
  readonly details?: Row | undefined
  /** Action names or kinds. Only a resource-wide step needs it. */
  readonly on?: ReadonlyArray<string> | undefined
  /** A filter on the record and the arguments, or a predicate. */
  readonly where?: Row | ((changeset: Changeset) => boolean) | undefined
  /** Attributes or arguments that the step names, which must exist. */
  readonly reads?: ReadonlyArray<string> | undefined
  /** The attributes that it may set. Left out, it may set any. */
  readonly writes?: ReadonlyArray<string> | undefined
  /**
   * The step changes nothing outside the changeset, so it may run without the row lock, before the write, and again if
   * the write loses a race. An action whose steps are all repeatable needs no transaction of its own.
   */
  readonly repeatable?: boolean | undefined
}

/** A change or a validation. Phase `declare` runs before the policies, so it must be free of user code. */
export interface Change extends StepBase {
  readonly phase: "declare" | "change"
  readonly run: (changeset: Changeset) => Work
  /** Lets `can` answer no when the change is sure to fail. It must not write. */
  readonly possible?: ((changeset: Changeset) => Work<boolean>) | undefined
}

/** Work at a fixed point of the pipeline, in the order listed here. */
export type Hook = StepBase &
  (
    | { readonly phase: "beforeAction"; readonly run: (changeset: Changeset) => Work }
    /** The last look at the changeset before each write of it. */
    | { readonly phase: "beforeWrite"; readonly run: (changeset: Changeset) => Work }
    /** Returns what must commit with a batch of writes. `load` lists relationship paths such as `user.team`. */
    | {
        readonly phase: "beside"
        readonly load?: ReadonlyArray<string> | undefined
        readonly lookUp?: LookUp | undefined
        readonly run: (writes: ReadonlyArray<Writing>) => Work<ReadonlyArray<Write>>
      }
    | { readonly phase: "afterAction"; readonly run: (result: unknown, changeset: Changeset) => Work }
    /** Sees all writes of one call at once after the outermost commit, rows from `Write.create` included. */
    | { readonly phase: "committed"; readonly run: (writes: ReadonlyArray<Written>) => Work }
    | { readonly phase: "afterCommit"; readonly run: (result: unknown, changeset: Changeset) => Work }
    | {
        readonly phase: "afterTransaction"
        readonly run: (exit: Exit.Exit<unknown, unknown>, changeset: Changeset) => Work
      }
  )

/** An action. Once transformers have run, its lists include the resource-wide steps that apply to it. */
export interface Action extends Attributed {
  readonly name: string
  readonly kind: ActionKind
  readonly description?: string | undefined
  readonly accept: ReadonlyArray<string>
  readonly arguments: Readonly<Record<string, Attribute>>
  readonly changes: ReadonlyArray<Change>
  readonly hooks: ReadonlyArray<Hook>
  /** Create: update the record that has the same identity, if there is one. */
  readonly upsert?: { readonly identity: string; readonly update?: ReadonlyArray<string> | undefined } | undefined
  /** Destroy: keep the row, and write the action's changes to it. */
  readonly soft?: boolean | undefined
  /** Read: serves `get`, loads and counts. */
  readonly primary?: boolean | undefined
  readonly filter?: Row | undefined
  readonly sort?: Readonly<Record<string, "asc" | "desc">> | undefined
  /** Generic. */
  readonly returns?: Schema.Top | undefined
  readonly transaction?: boolean | undefined
  readonly run?: ((input: Row, context: { readonly actor: Row | undefined }) => Work<unknown>) | undefined
}

/** What a custom policy check is asked about. There is no record on a read or a generic action. */
export interface Request<R = Row> {
  readonly actor: Row | undefined
  readonly action: string
  readonly arguments: Row
  readonly record: R | undefined
}

/** A question that a policy asks. */
export type Check = { readonly description: string } & (
  | { readonly kind: "always" | "actorPresent" | "isActor" }
  | { readonly kind: "actorMatches"; readonly values: Row }
  | { readonly kind: "relatesToActor"; readonly path: string }
  | { readonly kind: "matches"; readonly filter: Row }
  | { readonly kind: "custom"; readonly run: (request: Request) => Work<boolean | Row> }
)

/** A check, and what follows when its answer equals `when`. */
export interface Rule {
  readonly effect: "allow" | "forbid"
  readonly when: boolean
  readonly check: Check
}

/** A policy. With neither `actions` nor `kinds` it applies to every action. */
export interface Policy extends Attributed {
  readonly bypass: boolean
  readonly actions?: ReadonlyArray<string> | undefined
  readonly kinds?: ReadonlyArray<ActionKind> | undefined
  readonly rules: ReadonlyArray<Rule>
}

/** A unique key, or a plain index. */
export interface Key extends Attributed {
  readonly name: string
  readonly attributes: ReadonlyArray<string>
}

/** A figure over related rows, computed in SQL. */
export interface Aggregate extends Attributed {
  readonly name: string
  readonly kind: "count" | "exists" | "sum" | "min" | "max"
  readonly relationship: string
  readonly attribute: string | undefined
  readonly filter: Row | undefined
}

/** A value computed from the record, and from what `load` names, when a query asks for it. */
export interface Calculation extends Attributed {
  readonly name: string
  readonly load: ReadonlyArray<string>
  readonly calculate: (record: Row) => unknown
}

/** What a resource takes from the first domain that lists it. */
export interface Home {
  readonly name: string
  /** The name of the user resource. */
  readonly users: string | undefined
  readonly audiences: Readonly<Record<string, Audience>>
}

/** A resource. */
export interface Resource {
  readonly name: string
  readonly description: string | undefined
  readonly location: string | undefined
  readonly table: string
  readonly primaryKey: string
  readonly extensions: ReadonlyArray<string>
  readonly attributes: Readonly<Record<string, Attribute>>
  readonly identities: Readonly<Record<string, Key>>
  readonly indexes: Readonly<Record<string, Key>>
  readonly relationships: Readonly<Record<string, Relationship>>
  readonly aggregates: Readonly<Record<string, Aggregate>>
  readonly calculations: Readonly<Record<string, Calculation>>
  readonly actions: Readonly<Record<string, Action>>
  readonly policies: ReadonlyArray<Policy>
  /** Each extension's decoded section, under its key. */
  readonly sections: Row
  /** What transformers stored. Read it with `Extension.stored`. */
  readonly data: Row
  /** Resources that extensions bring into the domain. */
  readonly resources: ReadonlyArray<AnyResource>
  readonly queues: ReadonlyArray<AnyQueue>
  readonly warnings: ReadonlyArray<Problem>
  /** Set on a domain's own copy of the definition. */
  readonly domain: Home | undefined
}

/** A domain: its resources, with relationships linked and domain transformers applied. */
export interface Domain {
  readonly name: string
  readonly location: string | undefined
  /** The name of the user resource. */
  readonly users: string | undefined
  readonly resources: Readonly<Record<string, Resource>>
  /** What domain transformers stored. Read it with `Extension.stored`. */
  readonly data: Row
  readonly warnings: ReadonlyArray<Problem>
}
