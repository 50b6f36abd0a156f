import { Attribute, Policy, Resource } from "@rowanjs/resource"
import { Schema } from "effect"

/** The `key` of a mark that stands for an idempotency key. */
export const sentByHand = "sent"

/**
 * Small facts on which nodes must agree: an idempotency key that is spent, a message that counts towards a limit, and
 * how far a large audience has been expanded.
 */
export const Mark: Resource.Any = Resource.make("rowanDispatchMark", {
  description: "Dispatch's own bookkeeping: idempotency keys, limits and the progress of large audiences.",
  table: "rowan_dispatch_marks",
  attributes: {
    id: Attribute.uuidPrimaryKey(),
    key: Schema.String,
    step: Attribute.make(Schema.Int, { default: 0 }),
    cancelOn: Schema.NullOr(Schema.Array(Schema.String)),
    createdAt: Attribute.createTimestamp(),
    expiresAt: Schema.NullOr(Schema.Date)
  },
  indexes: { key: ["key"] },
  actions: (action) => ({ add: action.create({ accept: ["key"] }), read: action.read() }),
  policies: [Policy.forAll([Policy.forbidIf(Policy.always)])]
})
