/**
 * What nodes send one another. A batch is one JSON text, cut into payloads of the form `1 <node> <index> <count> <text>`,
 * where 1 is the version. They are sent in one transaction, so PostgreSQL delivers them together and in order.
 */
import { Option, Schema } from "effect"
import type { Delivery } from "./backlog.ts"

const Batch = Schema.Array(
  Schema.Struct({ topic: Schema.String, gap: Schema.Boolean, messages: Schema.Array(Schema.String) })
)

/** For each topic, the JSON text of each message. */
export type Batch = typeof Batch.Type

const decodeBatch = Schema.decodeUnknownOption(Schema.fromJsonString(Batch))

// NOTIFY takes under 8,000 bytes, header included.
const partLength = 7_900

/** The payloads of one batch. They are ASCII, so a character is a byte in any server encoding. */
export const toPayloads = (node: string, deliveries: ReadonlyMap<string, Delivery>): Array<string> => {
  const batch: Batch = Array.from(deliveries, ([topic, { entries, gap }]) => ({
    topic,
    gap,
    messages: entries.map((entry) => entry.json)
  }))
  const text = JSON.stringify(batch).replace(
    /[\u007f-\uffff]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`
  )
  const count = Math.ceil(text.length / partLength)
  return Array.from(
    { length: count },
    (_, index) => `1 ${node} ${index} ${count} ${text.slice(index * partLength, (index + 1) * partLength)}`
  )
}

/** Reads payloads in order. It gives an empty batch for this node's own, and until another's is complete. */
export const makeReader = (node: string): ((payload: string) => Batch | "unreadable") => {
  let parts: Array<string> = []
  return (payload) => {
    const header = /^1 (\S+) (\d+) (\d+) /.exec(payload)
    if (header === null) return "unreadable"
    if (header[1] === node) return []
    if (header[2] === "0") parts = []
    if (Number(header[2]) !== parts.length) return "unreadable"
    parts.push(payload.slice(header[0].length))
    if (parts.length < Number(header[3])) return []
    return Option.getOrElse(decodeBatch(parts.splice(0).join("")), () => "unreadable" as const)
  }
}
