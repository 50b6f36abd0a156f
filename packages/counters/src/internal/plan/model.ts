/** What a domain works out about its counters when it loads. */
import { type Audience, type Definition, Extension, type Filter } from "@rowanjs/resource"
import type { Declaration } from "../../Counters.ts"
import type { Figure } from "./expressions.ts"

/** Finds the rows of `resource` whose `match` is one of the keys so far, and goes on with their `take`. */
export interface Lookup {
  readonly resource: string
  readonly match: string
  readonly take: string
}

/** The way from a row to the ids of the users whom it concerns. With no lookups, `from` holds the id. */
export interface Route {
  readonly from: string
  readonly lookups: ReadonlyArray<Lookup>
}

/** The writes that matter. */
export interface Interest {
  readonly attributes: ReadonlySet<string>
  readonly onCreate: boolean
  readonly onDelete: boolean
}

/** A place where a write can change an answer. With no route, it can change anybody's. */
export interface Site extends Interest {
  readonly resource: string
  readonly route: Route | undefined
  /** A row that fails this counts for nobody. */
  readonly guard?: Filter.Expression | undefined
}

/** One declaration of a counter, resolved. */
export interface Source {
  readonly declaration: Declaration
  readonly declaredOn: string
  readonly index: number
  /** The resource that is counted. */
  readonly resource: string
  /** The counter's own filter and the recipient's ownership, as a read takes them. */
  readonly filter: Definition.Row
  readonly condition: Filter.Expression
  readonly ownership: Filter.Expression
  readonly figure: Figure | undefined
  readonly route: Route | undefined
  /** The audience, where it is not simply every user. */
  readonly members: Audience.Found | undefined
  readonly sites: ReadonlyArray<Site>
  /** The fields of the recipient that the query reads, as paths. `anyField` stands for all. */
  readonly actorFields: ReadonlyArray<ReadonlyArray<string>>
}

export const anyField = "*"

export interface Counter {
  readonly name: string
  readonly publicName: string
  readonly description: string | undefined
  readonly group: string | undefined
  readonly global: boolean
  readonly invalidates: ReadonlyArray<string>
  readonly audience: string
  readonly members: Audience.Found | undefined
  /** The names of the domains that declare it. */
  readonly domains: ReadonlyArray<string>
  readonly sources: ReadonlyArray<Source>
  /** What the query reads of the recipient, other than the id. */
  readonly actorFields: ReadonlyArray<string>
}

/** In place of a counter's name: the users themselves changed, so their audiences and all their values may have. */
export const everybody = "*"

export interface Trigger {
  readonly counter: string
  readonly site: Site
  /** Marks whatever the row was before and after. */
  readonly forced: boolean
  readonly marksActor: boolean
}

export interface Plan {
  readonly counters: ReadonlyMap<string, Counter>
  /** By resource, then by action. */
  readonly triggers: ReadonlyMap<string, ReadonlyMap<string, ReadonlyArray<Trigger>>>
  /** The relationships of a user that policies and filters read through the actor. */
  readonly actorLoad: ReadonlyArray<string>
}

export const PlanKey: Extension.Key<Plan> = Extension.key("counters.plan")

const empty: Plan = { counters: new Map(), triggers: new Map(), actorLoad: [] }

export const planOf = (domain: Definition.Domain): Plan => Extension.stored(domain, PlanKey) ?? empty

export const usersOf = (domain: Definition.Domain): Definition.Resource | undefined =>
  domain.users === undefined ? undefined : domain.resources[domain.users]

/** The field of an actor that holds the user's id. */
export const userKey = (domain: Definition.Domain): string => usersOf(domain)?.primaryKey ?? "id"
