/** Passes each NOTIFY on to every socket, in the frame that Rowan's channel would send. It counts nothing. */
import { once } from "node:events"
import type { AddressInfo } from "node:net"
import pg from "pg"
import { type WebSocket, WebSocketServer } from "ws"
import type { Server } from "./kinds.ts"

export const open = async ({ url }: { readonly url: string }): Promise<Server> => {
  const topics = new Map<WebSocket, string>()
  const server = new WebSocketServer({ host: "127.0.0.1", port: 0 })
  server.on("connection", (socket) =>
    socket.once("message", (join: Buffer) => {
      const [, , topic] = JSON.parse(join.toString()) as [string, string, string]
      topics.set(socket, topic)
      socket.send(JSON.stringify([null, null, topic, "initial_state", {}]))
    })
  )
  await once(server, "listening")

  const listener = new pg.Client(url)
  await listener.connect()
  listener.on("notification", ({ payload }) => {
    const update = { counter: "allPendingOrders", value: Number(payload), metadata: { invalidate_queries: [] } }
    for (const [socket, topic] of topics) socket.send(JSON.stringify([null, null, topic, "counter_updated", update]))
  })
  await listener.query("listen pending")
  return { port: () => (server.address() as AddressInfo).port }
}
