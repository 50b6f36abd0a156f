/** One process of the shop. An app takes calls and serves sockets; a worker sends, fans out and runs timeouts. */
import { Counters } from "@rowanjs/counters"
import { Dispatch, Transport } from "@rowanjs/dispatch"
import { Database, Domain } from "@rowanjs/resource"
import { StateMachine } from "@rowanjs/state-machine"
import { Channel } from "@rowanjs/web"
import { Cause, Effect, FiberSet, Layer } from "effect"
import { createServer } from "node:http"
import { flushCompileCache } from "node:module"
import type { AddressInfo } from "node:net"
import type { Request } from "../check/evidence.ts"
import { perform } from "./perform.ts"
import type { Report, Settings } from "./protocol.ts"
import { Shop, User } from "./shop.ts"

const { databaseUrl, httpPort, name, recountEvery, role, smtpPort } = JSON.parse(process.argv[2]!) as Settings
const workers = role === "worker"

process.on("disconnect", () => process.exit(1))
const report = (message: Report): void => void process.send!(message)

// The sender's address and the webhook's path tell the receivers which worker an attempt came from.
const timeout = "3 seconds"
const transports = [
  Transport.smtp({ url: `smtp://127.0.0.1:${smtpPort}`, from: `${name}@shop.test`, timeout }),
  Transport.webhook({
    destinations: { erp: `http://127.0.0.1:${httpPort}/${name}` },
    secret: `whsec_${Buffer.alloc(32, "faults").toString("base64")}`,
    timeout
  })
]

// The default waits grow to an hour. Shorter ones need more attempts to outlast the same faults.
const retry = { attempts: 100, delay: "200 millis", maxDelay: "2 seconds" } as const

const Running = StateMachine.layer({ workers }).pipe(
  Layer.provideMerge(Dispatch.layer({ transports, workers, retry })),
  Layer.provideMerge(Counters.layer(recountEvery === undefined ? {} : { recountEvery: `${recountEvery} seconds` })),
  Layer.provideMerge(Domain.layer(Shop, { migrate: "auto" })),
  Layer.provideMerge(Database.layer({ url: databaseUrl }))
)

const serve = Effect.gen(function* () {
  const server = createServer()
  yield* Channel.attach(server, { authenticate: ({ params }) => User.get(params["user"] ?? "") })
  yield* Effect.callback<void>((resume) => void server.listen(0, "127.0.0.1", () => resume(Effect.void)))

  const fork = yield* FiberSet.makeRuntime<Layer.Success<typeof Running>>()
  process.on("message", (request: Request) => {
    const { id } = request
    const answering = Effect.matchCause(perform(request), {
      onSuccess: (answer) => report({ _tag: "Answered", id, answer }),
      onFailure: (cause) => report({ _tag: "Broke", id, cause: Cause.pretty(cause) })
    })
    fork(answering)
  })
  return (server.address() as AddressInfo).port
})

await Effect.gen(function* () {
  // Node would write it on exit, which a killed process never reaches.
  flushCompileCache()
  report({ _tag: "Ready", port: workers ? undefined : yield* serve })
  return yield* Effect.never
}).pipe(Effect.scoped, Effect.provide(Running), Effect.runPromise)
