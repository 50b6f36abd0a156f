/** A worker as it is deployed: the `rowan worker` command. */
import { fork } from "node:child_process"
import { once } from "node:events"
import { fileURLToPath } from "node:url"
import { until } from "../harness/time.ts"
import type { Status } from "./workerApp.ts"

export interface Measurable extends AsyncDisposable {
  readonly sent: (expected: number) => Promise<unknown>
  readonly peakBytes: () => Promise<number>
}

const path = (relative: string): string => fileURLToPath(new URL(relative, import.meta.url))

export const startCommand = async (url: string): Promise<Measurable> => {
  const child = fork(path("../../../packages/cli/bin/rowan.js"), ["worker", "--app", path("workerApp.ts")], {
    env: { ...process.env, DATABASE_URL: url },
    stdio: ["ignore", "ignore", "pipe", "ipc"]
  })
  let said = ""
  child.stderr!.on("data", (chunk) => (said += String(chunk)))
  const exited = once(child, "exit")
  const died = exited.then(() => Promise.reject(new Error(`rowan worker ended: ${said}`)))
  died.catch(() => {})
  const status = async (): Promise<Status> => {
    child.send({}, () => {})
    return ((await Promise.race([once(child, "message"), died])) as [Status])[0]
  }
  await Promise.race([until("rowan worker has started", () => said.includes("Working for") || !child.connected), died])
  return {
    sent: (expected) => until(`${expected} messages are sent`, async () => (await status()).sent >= expected, 100),
    peakBytes: async () => (await status()).peakBytes,
    [Symbol.asyncDispose]: async () => {
      if (child.connected) child.disconnect()
      await exited
    }
  }
}
