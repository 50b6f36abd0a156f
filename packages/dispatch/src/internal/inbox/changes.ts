/** Tells every node which inboxes have changed. Only ids travel, since all database users can read a NOTIFY. */
import { type Definition, Extension, Topic } from "@rowanjs/resource"
import { Schema } from "effect"

/** The user, what happened, and the notification's id or, for `allRead`, the time of the newest that was marked. */
const Change = Schema.Tuple([Schema.String, Schema.Literals(["created", "read", "allRead"]), Schema.String])

export type Change = typeof Change.Type

export const changes: Topic.Topic<Change> = Topic.make("rowan.inbox.1", Change)

type Writes = ReadonlyArray<Definition.Written>

const each =
  (kind: "created" | "read") =>
  (writes: Writes): Array<Change> =>
    writes
      .filter(({ previous }) => previous?.["read"] !== true)
      .map(({ record }) => [record["recipientId"] as string, kind, record["id"] as string])

const oncePerUser = (writes: Writes): Array<Change> => {
  const newest = new Map<string, Date>()
  for (const { record } of writes) {
    const [user, at] = [record["recipientId"] as string, record["createdAt"] as Date]
    if (at > (newest.get(user) ?? new Date(0))) newest.set(user, at)
  }
  return Array.from(newest, ([user, at]) => [user, "allRead", at.toISOString()])
}

/** Publishes the notification resource's committed writes. */
export const publishChanges: Extension.Extension<Extension.PlainTypes> = Extension.make({
  name: "inbox",
  transformers: [
    {
      name: "injectInboxChanges",
      transform: (draft) => {
        const byAction = { deliver: each("created"), markRead: each("read"), markAllRead: oncePerUser }
        for (const [action, toChanges] of Object.entries(byAction)) {
          draft.addStep(action, {
            phase: "committed",
            name: "publishInboxChanges",
            run: (writes) => Topic.publish(changes, toChanges(writes))
          })
        }
      }
    }
  ]
})
