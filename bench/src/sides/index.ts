/** Starts each side in its process. */
import { type Remote, spawnSide } from "../harness/child.ts"

const side =
  <M extends { readonly open: (options: never) => object }>(name: string) =>
  (options: Parameters<M["open"]>[0]): Promise<Remote<Awaited<ReturnType<M["open"]>>>> =>
    spawnSide<M["open"]>(name, options)

export const start = {
  channel: side<typeof import("./channel.ts")>("channel"),
  drizzle: side<typeof import("./drizzle.ts")>("drizzle"),
  floor: side<typeof import("./floor.ts")>("floor"),
  glue: side<typeof import("./glue.ts")>("glue"),
  graphileWorker: side<typeof import("./graphileWorker.ts")>("graphileWorker"),
  load: side<typeof import("./load.ts")>("load"),
  relay: side<typeof import("./relay.ts")>("relay"),
  rowan: side<typeof import("./rowan.ts")>("rowan"),
  rowanWorker: side<typeof import("./rowanWorker.ts")>("rowanWorker"),
  sockets: side<typeof import("./sockets.ts")>("sockets"),
  transitions: side<typeof import("./transitions.ts")>("transitions")
}
