/** A second application process, which serves the channel and prints its port. Its argument is a database URL. */
import { Database } from "@rowanjs/resource"
import { Effect } from "effect"
import { createServer } from "node:http"
import * as Channel from "../../src/Channel.ts"
import { authenticate, node } from "./store.ts"

process.env.DATABASE_URL = process.argv[2]
const server = createServer()
const serving = Channel.attach(server, { authenticate }).pipe(
  Effect.map(() => server.listen(0, "127.0.0.1", () => console.log(`port ${server.address().port}`))),
  Effect.andThen(Effect.never),
  Effect.scoped,
  Effect.provide(node({ layer: Database.layer() }))
)
await Effect.runPromise(serving)
