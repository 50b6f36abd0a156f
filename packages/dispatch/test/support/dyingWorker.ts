/** A worker process whose transport prints each idempotency key and then hangs. Its argument is a database URL. */
import { Database } from "@rowanjs/resource"
import { Effect, Layer } from "effect"
import { Transport } from "../../src/index.ts"
import { node, shop } from "./shop.ts"

process.env.DATABASE_URL = process.argv[2]
const send = ({ idempotencyKey }) =>
  Effect.andThen(
    Effect.sync(() => console.log(idempotencyKey)),
    Effect.never
  )
const transports = [Transport.make({ name: "email", send })]
await Effect.runPromise(Layer.launch(node({ layer: Database.layer() }, shop([]).domain, { transports, workers: true })))
