/** What a caller asks of the machine, carried in the `context` of an action's call. */
import type { Changeset, Definition, Resource } from "@rowanjs/resource"

export interface Request {
  readonly machine?: string | undefined
  readonly from?: string | ReadonlyArray<string> | undefined
  readonly to?: string | undefined
  readonly decision?: string | undefined
  readonly metadata?: Definition.Row | undefined
  /** The call takes a state's exit, so a list of targets that nothing picks from means its first. */
  readonly exit?: boolean | undefined
  readonly timer?: { readonly state: string; readonly id: string } | undefined
}

const none: Request = Object.freeze({})

export const withRequest = (request: Request, context?: Definition.Row): Resource.CallOptions => ({
  context: { ...context, stateMachine: request }
})

export const requestOf = (changeset: Changeset): Request =>
  (changeset.context["stateMachine"] as Request | undefined) ?? none
