import { Schema } from "effect"

/** A counter was asked for by a name that the domain does not have. */
export class UnknownCounter extends Schema.TaggedError<UnknownCounter>()("UnknownCounter", {
  counter: Schema.String,
  message: Schema.String
}) {}
