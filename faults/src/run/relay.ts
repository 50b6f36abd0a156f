/** A loopback TCP relay, whose connections the run can break. */
import { once } from "node:events"
import { type AddressInfo, connect, createServer, type Socket } from "node:net"

export interface Relay {
  readonly port: number
  /** Resets every connection, and says how many there were. */
  readonly cut: () => number
  /**
   * Lets the next commit of a statement that holds `marker` reach PostgreSQL, and resets that connection in place of
   * passing the answer on. The function that it returns says whether that has happened.
   */
  readonly loseCommit: (marker: string) => () => boolean
}

/** PostgreSQL's message that it is ready, and in no transaction. */
const idle = Buffer.from("Z\0\0\0\x05I")

const tellsOfCommit = (answer: Buffer): boolean =>
  answer.subarray(-idle.length).equals(idle) && !answer.includes("ROLLBACK\0") && !answer.includes("ERROR\0")

const reset = (client: Socket, upstream: Socket): void => {
  if (client.writableEnded) client.destroy()
  else client.resetAndDestroy()
  upstream.destroy()
}

/** `target` gives the loopback port to relay to, or undefined while nothing of the run's listens. */
export const startRelay = async (target: () => number | undefined): Promise<Relay> => {
  const links = new Map<Socket, Socket>()
  let marker: string | undefined
  const server = createServer({ noDelay: true }, (client) => {
    const port = target()
    if (port === undefined) return void client.destroy()
    const upstream = connect({ host: "127.0.0.1", port, noDelay: true })
    let isMarked = false
    links.set(client, upstream)
    client.on("data", (request: Buffer) => {
      isMarked ||= marker !== undefined && request.includes(marker)
      upstream.write(request)
    })
    upstream.on("data", (answer: Buffer) => {
      if (isMarked && marker !== undefined && tellsOfCommit(answer)) {
        marker = undefined
        return reset(client, upstream)
      }
      isMarked &&= !answer.subarray(-idle.length).equals(idle)
      client.write(answer)
    })
    for (const socket of [client, upstream]) socket.on("error", () => {})
    upstream.on("close", () => client.end())
    client.on("close", () => {
      links.delete(client)
      upstream.end()
    })
  })
  await once(server.listen(0, "127.0.0.1"), "listening")

  return {
    port: (server.address() as AddressInfo).port,
    cut: () => {
      const count = links.size
      for (const [client, upstream] of links) reset(client, upstream)
      links.clear()
      return count
    },
    loseCommit: (text) => {
      marker = text
      return () => marker === undefined
    }
  }
}
