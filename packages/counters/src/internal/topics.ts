/** What crosses between nodes. Nodes of different releases may listen together, so the names carry a version. */
import { Topic } from "@rowanjs/resource"
import { Schema } from "effect"

const Lookup = Schema.Struct({ resource: Schema.String, match: Schema.String, take: Schema.String })

const Mark = Schema.Struct({
  counter: Schema.String,
  /** A user's id, or the key that `lookups` lead from to users' ids. Left out, the mark is for all users. */
  key: Schema.optionalKey(Schema.String),
  lookups: Schema.optionalKey(Schema.Array(Lookup))
})

/** Says that a value may have changed. */
export type Mark = typeof Mark.Type

export const Marks: Topic.Topic<Mark> = Topic.make("rowan.counters.marks.v1", Mark, { fold: true })

const Push = Schema.Struct({ user: Schema.String, event: Schema.String, json: Schema.String })

export const Pushes: Topic.Topic<typeof Push.Type> = Topic.make("rowan.counters.pushes.v1", Push)
