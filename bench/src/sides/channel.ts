/** A node that only serves Rowan's live channel. */
import { Channel } from "@rowanjs/web"
import { Effect, Scope } from "effect"
import { once } from "node:events"
import { createServer } from "node:http"
import type { AddressInfo } from "node:net"
import { startNode } from "../shop/rowan.ts"
import type { Server } from "./kinds.ts"

export const open = async ({ url }: { readonly url: string }): Promise<Server> => {
  const node = await startNode(url)
  const server = createServer()
  const attach = Channel.attach(server, { authenticate: ({ params }) => Effect.succeed({ id: params["user"] }) })
  await node.runPromise(Effect.provideService(attach, Scope.Scope, node.scope))
  await once(server.listen(0, "127.0.0.1"), "listening")
  return { port: () => (server.address() as AddressInfo).port }
}
