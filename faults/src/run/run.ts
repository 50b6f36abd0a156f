/** One run: start everything, inject faults under load, let the system settle, and collect the evidence. */
import { setTimeout as sleep } from "node:timers/promises"
import { startPostgres } from "../../../testing/postgres.ts"
import type { Settings } from "../app/protocol.ts"
import { checkCounters } from "../check/check.ts"
import type { Evidence, User } from "../check/evidence.ts"
import { startCallers } from "./callers.ts"
import { appFaults, type Fault, lanes, type World } from "./faults.ts"
import { type Node, type Observer, startNode } from "./nodes.ts"
import { makeRandom } from "./random.ts"
import { startReceivers } from "./receivers.ts"
import { openSockets } from "./sockets.ts"
import { openTables } from "./tables.ts"
import { need, until } from "./wait.ts"

export interface Options extends Observer, Pick<Settings, "recountEvery"> {
  readonly seed: number
  readonly actions: number
  readonly onProgress: (text: string) => void
}

export interface Run {
  readonly evidence: Evidence
  readonly faultsByKind: Readonly<Record<string, number>>
  /** From the last call until no job was left, and from then until every socket had the right values. */
  readonly settling: { readonly jobsSeconds: number; readonly countersSeconds: number }
}

const actionsPerRound = 2500

// Audiences of over 100 are expanded by workers, 500 members to a page.
const population = { customer: 16, admin: 2, reader: 620, editor: 110 } as const

const users: ReadonlyArray<User> = (Object.keys(population) as Array<User["role"]>).flatMap((role, group) =>
  Array.from({ length: population[role] }, (_, index) => ({
    id: `0000000${group}-0000-4000-8000-${String(index).padStart(12, "0")}`,
    email: `${role}${index}@shop.test`,
    role
  }))
)

const idsOf = (role: User["role"]): Array<string> => users.filter((user) => user.role === role).map(({ id }) => id)

const secondsFor = async (wait: Promise<unknown>): Promise<number> => {
  const started = performance.now()
  await wait
  return Math.round((performance.now() - started) / 100) / 10
}

const injectFaults = async (world: World, options: Options, faultsByKind: Record<string, number>): Promise<void> => {
  const { actions, onProgress, seed } = options
  const { callers } = world
  const inject = async (kind: string, fault: Fault, round: number | "last"): Promise<void> => {
    await fault(world, makeRandom(seed, `${kind} ${round}`))
    faultsByKind[kind]!++
    onProgress(`round ${round}: ${kind}, ${callers.answered()} actions so far`)
  }

  const rounds = Math.ceil(actions / actionsPerRound)
  for (let round = 1; round <= rounds; round++) {
    const runLane = async (lane: (typeof lanes)[number], index: number): Promise<void> => {
      const random = makeRandom(seed, `lane ${index} ${round}`)
      for (const [kind, fault] of random.shuffle(Object.entries(lane))) {
        await sleep(200 + random.below(1500))
        await inject(kind, fault, round)
      }
    }
    // Every lane ends before a failure is passed on, so that none strikes while the evidence is read.
    const failure = (await Promise.allSettled(lanes.map(runLane))).find(({ status }) => status === "rejected")
    if (failure?.status === "rejected") throw failure.reason
    // On a slow machine the calls fall behind the faults, and catch up here.
    await callers.rushing(async () => {
      for (let seen = callers.answered(); seen < (actions * round) / rounds; seen = callers.answered())
        await need("a call to be answered", () => callers.answered() > seen)
    })
  }

  // Calls end with a fault, because later writes would put right any counter that it had left wrong.
  await inject(...makeRandom(seed, "last").pick(Object.entries(appFaults)), "last")
}

/** What it starts is ended when this process exits. */
export const run = async (options: Options): Promise<Run> => {
  const { onProblem, onProgress, recountEvery, seed } = options
  const [postgres, receivers] = await Promise.all([startPostgres({ durable: true }), startReceivers()])
  const { httpPort, smtpPort } = receivers
  const common = { databaseUrl: postgres.url, smtpPort, httpPort, recountEvery }
  const pair = (role: Settings["role"]): Promise<Array<Node>> =>
    Promise.all([1, 2].map((number) => startNode({ ...common, role, name: `${role}${number}` }, options)))
  const [apps, workers] = await Promise.all([pair("app"), pair("worker")])
  await need("the processes to start", () => [...apps, ...workers].every((node) => node.isUp()))

  const tables = openTables(postgres.url)
  await tables.addUsers(users)
  const readers = idsOf("reader").filter((_, index) => index % 100 === 0)
  const sockets = openSockets(apps, [...idsOf("customer"), ...idsOf("admin"), ...readers])
  await need("the sockets to join", sockets.areJoined)
  onProgress("started")

  const callers = startCallers(seed, apps, idsOf("customer"))
  const faultsByKind = Object.fromEntries(lanes.flatMap(Object.keys).map((kind) => [kind, 0]))
  await injectFaults({ postgres, tables, receivers, apps, workers, callers }, options, faultsByKind).catch((error) =>
    onProblem(`The faults could not all be injected: ${String(error)}`)
  )
  await callers.stop()
  receivers.rules.clear()
  onProgress("settling")

  // Nothing is drained, refreshed or restarted here. Whatever is still wrong after these waits is for the checker.
  const jobsSeconds = await secondsFor(until(tables.isIdle, { every: 250 }))
  const counts = await tables.counts()
  const agree = (): boolean =>
    sockets.areJoined() && checkCounters({ counts, sockets: sockets.values() }).next().done === true
  const countersSeconds = await secondsFor(until(agree, { every: 100, within: ((recountEvery ?? 120) + 60) * 1000 }))
  if (!sockets.areJoined()) onProblem("Some sockets did not join again")

  const stored = await tables.read()
  const seen = { arrivals: receivers.arrivals, pushed: sockets.pushed, sockets: sockets.values() }
  return {
    evidence: { calls: callers.calls, users, ...stored, ...seen, counts: await tables.counts() },
    faultsByKind,
    settling: { jobsSeconds, countersSeconds }
  }
}
