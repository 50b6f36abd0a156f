/** An audience says who receives a message or sees a counter. Declare them in `Domain.make`. */
import type { Effect, Result } from "effect"
import type * as Definition from "./Definition.ts"
import type { Report } from "./Extension.ts"
import { find as findAudience } from "./internal/audience/find.ts"
import { includes as includesUser, members as membersOf } from "./internal/audience/members.ts"
import type { Runtime } from "./internal/run/runtime.ts"

/** A user, a user's id, or any other recipient, such as `{ email: "ops@example.com" }`. */
export type Member = object | string | number | bigint

/** What an audience is asked about. A counter asks with no record and no actor. */
export interface Occasion {
  readonly record?: Definition.Row | undefined
  readonly actor?: Definition.Row | undefined
}

/** How an audience finds its members. */
export type Audience = {
  /** Its members cannot opt out of messages. True by default for `admin`, `team` and `system`. */
  readonly operational?: boolean | undefined
} &
  /** The users who match. It may use `Filter.record(...)` and `Filter.actor(...)`. */
  (
    | { readonly filter: Definition.Row }
    /** Those whom a relationship, or a chain such as `cart.owner`, leads to from the record. */
    | { readonly relationship: string }
    /** The user whose id is in an attribute of the record. */
    | { readonly attribute: string }
    | { readonly resolve: (occasion: Occasion) => Definition.Work<ReadonlyArray<Member>> }
    | { readonly list: ReadonlyArray<Member> }
  )

/** For extensions: an audience as it applies to one resource. */
export type Found = {
  readonly name: string
  readonly operational: boolean
  /** The resource that the record belongs to. */
  readonly source: string
  /** The resource that members are records of: the users, unless a path leads elsewhere. */
  readonly resource: string | undefined
} & (
  | { readonly kind: "actor" }
  | { readonly kind: "self" }
  | { readonly kind: "path"; readonly path: ReadonlyArray<string> }
  | { readonly kind: "attribute"; readonly attribute: string }
  | {
      readonly kind: "filter"
      readonly filter: Definition.Row
      /** Whether the members depend on the record or the actor. */
      readonly varies: boolean
      /** The relationship paths that its `Filter.record` references go through. */
      readonly load: ReadonlyArray<string>
    }
  | { readonly kind: "function"; readonly resolve: (occasion: Occasion) => Definition.Work<ReadonlyArray<Member>> }
  | { readonly kind: "list"; readonly list: ReadonlyArray<Member> }
)

/**
 * For extensions: what a name means on one of a domain's resources. In this order, it is an audience of the domain, a
 * relationship or a chain of them, `actor`, `self`, or `user` and `owner`, which mean the record if it is a user and
 * otherwise its one `belongsTo` that leads to the users. The report's path is empty.
 */
export const find: (
  domain: Definition.Domain,
  resource: Definition.Resource,
  audience: string | Audience
) => Result.Result<Found, Report> = findAudience

/** Some of an audience's members, each once. */
export interface Members {
  readonly members: ReadonlyArray<Definition.Row>
  /** Pass it as `after` for the rest. */
  readonly next: string | undefined
}

/**
 * For extensions: an audience's members, read as system, `limit` at a time or all at once. A chain of `belongsTo` that
 * is loaded on the record costs no statement. It fails as the audience's own function does.
 */
export const members: (
  audience: Found,
  occasion: Occasion,
  page?: { readonly limit?: number | undefined; readonly after?: string | undefined }
) => Effect.Effect<Members, unknown, Runtime> = membersOf

/** For extensions: whether a user is now a member. Anyone can be one of an audience that hangs on a record or the actor. */
export const includes: (audience: Found, userId: unknown) => Effect.Effect<boolean, unknown, Runtime> = includesUser
