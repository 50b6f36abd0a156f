import { Schema } from "effect"

/**
 * The machine does not let the action move the record. `from` is absent for a new record, `to` when no single target
 * was meant, and `action` when a target was asked for that no action leads to. `reason` is present when a transition
 * exists and something stood in its way, such as a guard.
 */
export class NoMatchingTransition extends Schema.TaggedError<NoMatchingTransition>()(
  "NoMatchingTransition",
  {
    resource: Schema.String,
    attribute: Schema.String,
    action: Schema.optional(Schema.String),
    from: Schema.optional(Schema.String),
    to: Schema.optional(Schema.String),
    reason: Schema.optional(Schema.String)
  },
  { httpApiStatus: 409 }
) {
  override get message(): string {
    const subject = this.action === undefined ? this.resource : `${this.resource}.${this.action}`
    const way =
      this.from === undefined
        ? `cannot start in "${this.to}"`
        : `cannot move from "${this.from}"${this.to === undefined ? "" : ` to "${this.to}"`}`
    return `${subject}: ${this.attribute} ${way}${this.reason === undefined ? "" : `: ${this.reason}`}`
  }
}

/** `nextState` or `advance` found no way onward, or several. `candidates` lists the states that it found. */
export class NoSingleNextState extends Schema.TaggedError<NoSingleNextState>()(
  "NoSingleNextState",
  { resource: Schema.String, attribute: Schema.String, from: Schema.String, candidates: Schema.Array(Schema.String) },
  { httpApiStatus: 409 }
) {
  override get message(): string {
    const found = this.candidates.length === 0 ? "no next state" : `several next states: ${this.candidates.join(", ")}`
    return `${this.resource}: ${this.attribute} "${this.from}" has ${found}`
  }
}
