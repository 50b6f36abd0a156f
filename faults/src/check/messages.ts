/** Works out from the calls and the history what must have been sent, and compares all that was seen with that. */
import { Array as Arrays } from "effect"
import type { Finding } from "./check.ts"
import type { Evidence, Message } from "./evidence.ts"
import { rules } from "./rules.ts"

const identify = ({ label, to, transport }: Omit<Message, "key">): string => `"${label}" by ${transport} to ${to}`

/** The labels of the transitions that are known to have committed. A timeout has the stamp of the call before it. */
const committed = ({ calls, history }: Evidence): ReadonlySet<string> => {
  const labels = new Set<string>()
  const stamps = new Map<string, string>()
  for (const { action, call, order } of history) {
    if (call !== null) stamps.set(order, call)
    labels.add(`${action} ${order} ${stamps.get(order)}`)
  }
  for (const { answer, id, moves } of calls) {
    if (answer.outcome === "unknown") continue
    for (const [index, { action, order }] of moves.entries())
      if ("to" in answer.results[index]!) labels.add(`${action} ${order} ${id}`)
  }
  return labels
}

const expectedFrom = ({ calls, users }: Evidence, labels: ReadonlySet<string>): ReadonlySet<string> => {
  const owners = new Map<string, string>()
  for (const { actor, moves } of calls)
    for (const { action, order } of moves) if (action === "place") owners.set(order, actor)
  const byRole = Arrays.groupBy(users, ({ role }): string => role)
  const byId = Arrays.groupBy(users, ({ id }) => id)

  const expected = new Set<string>()
  for (const label of labels) {
    const [action = "", order = ""] = label.split(" ")
    for (const [transport, audience] of rules[action]?.sends ?? []) {
      const members = (audience === "owner" ? byId[owners.get(order) ?? ""] : byRole[audience]) ?? []
      const addresses =
        audience === "erp" ? ["erp"] : members.map((user) => user[transport === "email" ? "email" : "id"])
      for (const to of addresses) expected.add(identify({ label, to, transport }))
    }
  }
  return expected
}

function* checkShipments({ shipments }: Evidence, labels: ReadonlySet<string>): Generator<Finding> {
  const due = new Set([...labels].filter((label) => label.startsWith("ship ")))
  for (const { order, stamp } of shipments)
    if (!due.delete(`ship ${order} ${stamp}`)) yield ["phantom", `order ${order} has a shipment too many, by ${stamp}`]
  for (const label of due) yield ["lost", `"${label}" has no shipment`]
}

export function* checkMessages(evidence: Evidence): Generator<Finding> {
  const { arrivals, inbox, pushed, receipts } = evidence
  const labels = committed(evidence)
  const expected = expectedFrom(evidence, labels)

  // A receiver that drops repeats by their key keeps only the first message under each.
  const firstByKey = new Map<string, string>()
  for (const message of [...arrivals.filter(({ accepted }) => accepted), ...inbox])
    if (!firstByKey.has(message.key)) firstByKey.set(message.key, identify(message))
  const delivered = new Set(firstByKey.values())
  const recorded = new Set(receipts.map(identify))
  for (const message of expected) {
    if (!delivered.has(message)) yield ["lost", `${message} was never delivered`]
    else if (!recorded.has(message)) yield ["lost", `${message} has no receipt`]
  }

  const seen = Arrays.groupBy([...arrivals, ...inbox, ...pushed, ...receipts], identify)
  for (const [message, copies] of Object.entries(seen)) {
    if (!expected.has(message)) yield ["phantom", `${message} was never committed`]
    const [first, ...others] = new Set(copies.map(({ key }) => key))
    for (const key of others) yield ["repeatsWithNewKey", `${message} has the keys ${first} and ${key}`]
  }

  yield* checkShipments(evidence, labels)
}
