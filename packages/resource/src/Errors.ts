import { Data, Schema } from "effect"
import type { SqlError } from "effect/sql/SqlError"

/** One reason why an input or a record was refused. The path starts with the field's name. */
export interface Issue {
  readonly path: ReadonlyArray<string | number>
  readonly message: string
}

/** The input, or the record that it would produce, breaks a rule. Issues never repeat the refused value. */
export class Invalid extends Schema.TaggedError<Invalid>()(
  "Invalid",
  {
    resource: Schema.String,
    action: Schema.String,
    issues: Schema.Array(
      Schema.Struct({ path: Schema.Array(Schema.Union([Schema.String, Schema.Int])), message: Schema.String })
    )
  },
  { httpApiStatus: 422 }
) {
  override get message(): string {
    const issues = this.issues.map(({ message, path }) => (path.length > 0 ? `${path.join(".")}: ${message}` : message))
    return `${this.resource}.${this.action}: ${issues.join("; ")}`
  }
}

/** The policies refused the actor. It gives no reason on purpose: `Resource.explain` does. */
export class Forbidden extends Schema.TaggedError<Forbidden>()(
  "Forbidden",
  { resource: Schema.String, action: Schema.String },
  { httpApiStatus: 403 }
) {
  override get message(): string {
    return `${this.resource}.${this.action} is not allowed`
  }
}

/** There is no such record, or the actor may not read it. `id` is absent after a look-up by identity. */
export class NotFound extends Schema.TaggedError<NotFound>()(
  "NotFound",
  { resource: Schema.String, id: Schema.optionalKey(Schema.String) },
  { httpApiStatus: 404 }
) {
  override get message(): string {
    return `no such ${this.resource}${this.id === undefined ? "" : ` ${JSON.stringify(this.id)}`}`
  }
}

/** Someone else changed the record after the caller read it. */
export class Conflict extends Schema.TaggedError<Conflict>()(
  "Conflict",
  { resource: Schema.String, action: Schema.String, id: Schema.String },
  { httpApiStatus: 409 }
) {
  override get message(): string {
    return `${this.resource}.${this.action}: ${JSON.stringify(this.id)} has changed since it was read`
  }
}

/** What any read can fail with. `SqlError` means that the database failed, never that the input was bad. */
export type QueryError = Invalid | Forbidden | SqlError

/** What any action can fail with, before its extensions and the user's own code add theirs. */
export type ActionError = QueryError | NotFound | Conflict

/** Something wrong with a definition. An error stops the load; a warning is logged when the domain starts. */
export interface Problem {
  readonly severity: "error" | "warning"
  /** The resource, or the domain, whose definition has the problem. */
  readonly resource: string
  /** The place in that definition, such as `dispatch.events[0].triggerOn`. */
  readonly path: string
  readonly message: string
  /** The name that was probably meant. The message already mentions it. */
  readonly suggestion?: string
  /** The file and line of the definition. */
  readonly location?: string
}

/** Thrown by `Resource.make` and `Domain.make` for a wrong definition, with everything that is wrong with it. */
export class DslError extends Data.TaggedError("DslError")<{
  readonly message: string
  readonly problems: ReadonlyArray<Problem>
  readonly warnings: ReadonlyArray<Problem>
}> {}

/** The database and the domain differ in a way that Rowan will not guess at. The message says what to write. */
export class MigrationError extends Data.TaggedError("MigrationError")<{ readonly message: string }> {}
