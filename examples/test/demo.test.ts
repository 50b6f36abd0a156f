import { expect, it } from "@effect/vitest"
import { Effect } from "effect"
import { execFile } from "node:child_process"
import { fileURLToPath } from "node:url"
import { promisify } from "node:util"
import { postgres } from "#testing"

const main = fileURLToPath(new URL("../src/demo/main.ts", import.meta.url))

/** Rejects unless the demo exits by itself with 0. */
const runDemo = (DATABASE_URL) =>
  Effect.promise(async () => {
    const env = { ...process.env, DATABASE_URL }
    return (await promisify(execFile)(process.execPath, ["--conditions=rowan-source", main], { env })).stdout
  })

const expectTour = (output) => {
  expect(output).toMatch(/confirm .*transitionState \(stateMachine\)/)
  expect(output).toMatch(/confirm .*dispatchEvent \(dispatch\)/)
  expect(output).toMatch(/confirm .*broadcastCounters \(counters\)/)
  expect(output).toMatch(/place: pending.*as the customer: Forbidden.*ship: shipped.*cancel: NoMatchingTransition/s)
  expect(output.match(/pendingOrders = \d/g)).toEqual(["pendingOrders = 0", "pendingOrders = 1", "pendingOrders = 0"])
  expect(output).toContain("Confirmed: Thanks, Ada (unread)")
  expect(output).toContain("Subject: Order A-1 confirmed")
  expect(output).toMatch(/by email: scheduled.*by email: sent/s)
  expect(output).toContain("pending --> confirmed")
}

it.live("the demo runs on the embedded database", () => Effect.map(runDemo(undefined), expectTour))

it.live("the demo runs on DATABASE_URL, and again on the same database", () =>
  Effect.gen(function* () {
    const { url } = yield* postgres.create()
    expectTour(yield* runDemo(url))
    expectTour(yield* runDemo(url))
  })
)
