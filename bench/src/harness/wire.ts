/** Counts what a client says to PostgreSQL, by standing between them. */
import { once } from "node:events"
import { type AddressInfo, connect, createServer } from "node:net"

export interface Traffic {
  /** Query and Execute messages. */
  statements: number
  /** The times that the server began to answer. */
  roundTrips: number
}

/** Takes the bytes that a client sends, in chunks of any size, and calls back for each statement. */
export const statementReader = (onStatement: () => void): ((chunk: Buffer) => void) => {
  let pending: Buffer = Buffer.alloc(0)
  // Messages have no type byte until the start-up message, which names protocol 3, has gone by.
  let typeBytes = 0
  return (chunk) => {
    pending = Buffer.concat([pending, chunk])
    while (pending.length >= typeBytes + 4) {
      const size = typeBytes + pending.readInt32BE(typeBytes)
      if (pending.length < size) return
      if (typeBytes === 0) typeBytes = pending.readInt16BE(4) === 3 ? 1 : 0
      else if ("QE".includes(pending.toString("latin1", 0, 1))) onStatement()
      pending = pending.subarray(size)
    }
  }
}

export interface Tap extends AsyncDisposable {
  readonly url: string
  /** The traffic since the last call. */
  readonly take: () => Traffic
}

export const tap = async (databaseUrl: string): Promise<Tap> => {
  const url = new URL(databaseUrl)
  const target = { host: url.hostname, port: Number(url.port), noDelay: true }
  let traffic: Traffic = { statements: 0, roundTrips: 0 }
  const server = createServer({ noDelay: true }, (client) => {
    const upstream = connect(target)
    const read = statementReader(() => traffic.statements++)
    let asked = false
    client.on("data", (chunk: Buffer) => {
      asked = true
      read(chunk)
    })
    upstream.on("data", () => {
      if (asked) traffic.roundTrips++
      asked = false
    })
    client.on("error", () => upstream.destroy()).pipe(upstream)
    upstream.on("error", () => client.destroy()).pipe(client)
  })
  await once(server.listen(0, "127.0.0.1"), "listening")
  url.port = String((server.address() as AddressInfo).port)
  return {
    url: url.href,
    take: () => {
      const taken = traffic
      traffic = { statements: 0, roundTrips: 0 }
      return taken
    },
    [Symbol.asyncDispose]: () => server[Symbol.asyncDispose]()
  }
}
