import { Attribute, Filter, Policy, Resource } from "@rowanjs/resource"
import { Schema } from "effect"
import { Name } from "../section.ts"

/** In an opt-out, stands for every category or every transport. */
export const every = "*"

/** A user's choice not to get a category, a transport, or a category by a transport. Users manage only their own. */
export const OptOut = Resource.make("rowanOptOut", {
  description: "A user's choice not to get some messages.",
  table: "rowan_opt_outs",
  attributes: {
    id: Attribute.uuidPrimaryKey(),
    userId: Attribute.make(Schema.NonEmptyString, { trim: false }),
    category: Attribute.make(Name, { default: every, trim: false }),
    transport: Attribute.make(Name, { default: every }),
    createdAt: Attribute.createTimestamp()
  },
  identities: { choice: ["userId", "category", "transport"] },
  actions: (action) => ({
    add: action.create({ accept: ["userId", "category", "transport"], upsert: { identity: "choice" } }),
    remove: action.destroy(),
    read: action.read({ sort: { category: "asc", transport: "asc" } })
  }),
  policies: [Policy.forAll([Policy.allowIf(Policy.matches({ userId: Filter.actor() }))])]
})
