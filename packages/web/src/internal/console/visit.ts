/** What a page is given, and what it answers with. */
import type { Definition, Domain } from "@rowanjs/resource"
import { Data, type Effect } from "effect"
import type { HttpServerResponse } from "effect/http"
import type { SqlClient } from "effect/sql/SqlClient"
import type { Content } from "../chart/markup.ts"
import type { Links } from "./links.ts"

export interface Visit {
  readonly domain: Definition.Domain
  readonly links: Links
  readonly query: URLSearchParams
  /** The body of a POST. */
  readonly form: URLSearchParams | undefined
  /** Undefined for the system. */
  readonly actor: Definition.Row | undefined
}

export interface Page {
  readonly title: string
  /** The address of the menu entry that it belongs to. */
  readonly section?: string | undefined
  readonly trail?: ReadonlyArray<readonly [label: string, href: string]> | undefined
  readonly subtitle?: Content
  readonly tools?: Content
  readonly status?: number | undefined
  readonly body: Content
}

export type Answer = Page | HttpServerResponse.HttpServerResponse

/** The user's actions and policies may fail with anything. */
export type Work<A> = Effect.Effect<A, unknown, Domain.Runtime | SqlClient>
export type Steps<A> = Effect.fn.Return<A, unknown, Domain.Runtime | SqlClient>

/** A request that cannot be served, in words for the visitor. */
export class Refusal extends Data.TaggedError("Refusal")<{ readonly status: number; readonly message: string }> {}
