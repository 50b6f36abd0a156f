/** The browsers: a socket for each user, which notes when each update arrives. */
import { WebSocket } from "ws"
import { drive, now, until } from "../harness/time.ts"

export interface Arrival {
  readonly at: number
  readonly payload: unknown
}

export interface Sockets {
  /** Waits until every socket has had an update since the last call. */
  readonly arrivals: () => Promise<ReadonlyArray<Arrival>>
}

export const open = async ({
  port,
  users
}: {
  readonly port: number
  readonly users: Array<string>
}): Promise<Sockets> => {
  const arrivals = new Map<string, Arrival>()
  const join = (user: string): Promise<void> =>
    new Promise((resolve, reject) => {
      const socket = new WebSocket(`ws://127.0.0.1:${port}/socket/websocket?vsn=2.0.0&user=${user}`)
      socket.on("error", reject).on("close", () => reject(new Error("The server closed a socket")))
      socket.on("open", () => {
        socket.send(JSON.stringify(["1", "1", `user:${user}`, "phx_join", {}]))
        setInterval(() => socket.send(JSON.stringify([null, "2", "phoenix", "heartbeat", {}])), 30_000)
      })
      socket.on("message", (frame: Buffer) => {
        const [, , , event, payload] = JSON.parse(frame.toString()) as [unknown, unknown, string, string, unknown]
        if (event === "initial_state") resolve()
        else if (event === "counter_updated") arrivals.set(user, { at: now(), payload })
      })
    })
  await drive(users, join)
  return {
    arrivals: async () => {
      await until("every socket has the update", () => arrivals.size === users.length, 20)
      const all = [...arrivals.values()]
      arrivals.clear()
      return all
    }
  }
}
