import type { ActionKind, Row } from "./Definition.ts"
import type { Issue } from "./Errors.ts"
import type { Any as AnyResource } from "./Resource.ts"

/** One call of an action on its way through the pipeline. Changes, validations and hooks receive it. */
export interface Changeset<R = Row, Args = Row> {
  readonly resource: AnyResource
  readonly action: string
  readonly kind: ActionKind
  /** Undefined for an anonymous caller and under `Actor.system`. */
  readonly actor: Row | undefined
  readonly arguments: Args
  /** What the caller passed as `context` in the call's options. */
  readonly context: Row
  /** The record as stored. Undefined when the action makes a new one. */
  readonly stored: R | undefined
  /** The caller's copy of the record, if it passed one. It may be stale. */
  readonly given: Row | undefined
  /** The record as it will be stored. On a create, attributes that nothing has set yet are missing. */
  readonly record: R
  /** The time of the action, the same in every step. */
  readonly now: Date
  readonly issues: ReadonlyArray<Issue>
  /** Sets attributes. Called in an after-action hook, it causes a second write in the same transaction. */
  set(values: Partial<R>): void
  /** Whether the attribute will differ from what is stored. */
  changed(attribute: keyof R & string): boolean
  /** Refuses the action. All issues are reported together, as `Invalid`. */
  addIssue(field: string | ReadonlyArray<string | number>, message: string): void
}
