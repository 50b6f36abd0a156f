/** Browsers: stock Phoenix clients, which reconnect by themselves and never ask for a refresh. */
import { Socket } from "phoenix"
import type { Evidence, Message } from "../check/evidence.ts"
import type { Node } from "./nodes.ts"

interface Notification {
  readonly id: string
  readonly title: string
}

export interface Sockets {
  readonly pushed: ReadonlyArray<Message>
  readonly values: () => Evidence["sockets"]
  readonly areJoined: () => boolean
}

/** Each user has a socket on each app, so one of them outlives the death of the other's. */
export const openSockets = (apps: ReadonlyArray<Node>, users: ReadonlyArray<string>): Sockets => {
  const pushed = new Map<string, Message>()
  const open = (app: Node, user: string) => {
    const view = { user, node: app.name, counts: {} as Record<string, number> }
    const show = ({ id, title }: Notification): void =>
      void pushed.set(`${user} ${id} ${title}`, { transport: "inApp", to: user, label: title, key: id })

    const socket = new Socket(`ws://127.0.0.1:${app.front.port}/socket`, { params: { user } })
    const channel = socket.channel(`user:${user}`)
    channel.on("initial_state", (state: { counters: typeof view.counts; notifications: Array<Notification> }) => {
      view.counts = state.counters
      state.notifications.forEach(show)
    })
    channel.on("new_notification", show)
    channel.on("counter_updated", ({ counter, value }: { counter: string; value: number }) => {
      view.counts[counter] = value
    })
    channel.on("counter_removed", ({ counter }: { counter: string }) => {
      delete view.counts[counter]
    })
    socket.connect()
    channel.join()
    return { view, channel }
  }

  const all = apps.flatMap((app) => users.map((user) => open(app, user)))
  return {
    get pushed() {
      return [...pushed.values()]
    },
    values: () => all.map(({ view }) => ({ ...view, counts: { ...view.counts } })),
    areJoined: () => all.every(({ channel }) => channel.state === "joined")
  }
}
