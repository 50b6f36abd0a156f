/** The faults. Each waits for a moment at which it hurts, and resolves only once it is seen to have happened. */
import { setTimeout as sleep } from "node:timers/promises"
import type { Postgres } from "../../../testing/postgres.ts"
import type { Callers } from "./callers.ts"
import type { Node } from "./nodes.ts"
import type { Random } from "./random.ts"
import type { Reaction, Receivers, Rule } from "./receivers.ts"
import type { Tables } from "./tables.ts"
import { need, until } from "./wait.ts"

export interface World {
  readonly postgres: Postgres
  readonly tables: Tables
  readonly receivers: Receivers
  readonly apps: ReadonlyArray<Node>
  readonly workers: ReadonlyArray<Node>
  readonly callers: Callers
}

const leaseMillis = 15_000

export type Fault = (world: World, random: Random) => Promise<unknown>

const withRule = async (receivers: Receivers, rule: Rule, what: string, isDone: () => boolean): Promise<void> => {
  receivers.rules.add(rule)
  await need(what, isDone)
  receivers.rules.delete(rule)
}

/** Strikes while callers rush and the app has several calls in flight. */
const amidCalls = ({ callers }: World, app: Node, random: Random, strike: () => Promise<unknown>): Promise<unknown> =>
  callers.rushing(async () => {
    await need(`${app.name} to be up`, app.isUp)
    await sleep(100 + random.below(200))
    await need(`calls in flight on ${app.name}`, () => app.isUp() && app.callsInFlight() >= 2)
    return strike()
  })

const upWorker = async ({ workers }: World, random: Random): Promise<Node> => {
  const inTurn = random.shuffle(workers)
  await need("a worker to be up", () => workers.some((worker) => worker.isUp()))
  return inTurn.find((worker) => worker.isUp()) ?? inTurn[0]!
}

const cut = (node: Node): Promise<void> => need(`a connection of ${node.name}`, () => node.database.cut() > 0)

const loseCommits = async (node: Node, markers: ReadonlyArray<string>): Promise<void> => {
  for (const marker of markers) await need(`${node.name} to commit ${marker}`, node.database.loseCommit(marker))
}

/** The history's metadata marks an action's write. Several losses reach actions both with and without a lock. */
const loseAppCommits = (app: Node): Promise<void> => loseCommits(app, Array<string>(5).fill('"call'))

/** A worker does not hear that it has stored the end of an attempt, or that it has run a timeout. */
const loseWorkerCommits = (worker: Node): Promise<void> => loseCommits(worker, ['"attempt":', "release"])

const onApp =
  (strike: (app: Node) => Promise<unknown>): Fault =>
  (world, random) => {
    const app = random.pick(world.apps)
    return amidCalls(world, app, random, () => strike(app))
  }

const onWorker =
  (strike: (worker: Node) => Promise<unknown>): Fault =>
  async (world, random) => {
    const worker = await upWorker(world, random)
    return world.callers.rushing(() => sleep(200).then(() => strike(worker)))
  }

/** The receiver has the message, and the worker dies before it hears so. */
const killWorkerInSend: Fault = async ({ receivers, workers }, random) => {
  const [transport, reaction] = [random.pick(["email", "webhook"]), random.pick(["accept", "fail"] as const)]
  let killed: Promise<void> | undefined
  const rule: Rule = (message, sender) => {
    const worker = workers.find(({ isUp, name }) => name === sender && isUp())
    if (killed !== undefined || worker === undefined || message.transport !== transport) return undefined
    killed = worker.kill()
    return reaction
  }
  await withRule(receivers, rule, `a worker to send by ${transport}`, () => killed !== undefined)
  return killed
}

const killWorkerInFanOut: Fault = async (world, random) => {
  const { callers, tables, workers } = world
  let killed: Promise<void> | undefined
  const strike = async (): Promise<boolean> => {
    const names = await tables.expanding()
    killed = workers.find(({ isUp, name }) => isUp() && names.includes(name))?.kill()
    return killed !== undefined
  }
  await need("a worker to expand an audience", async () => {
    await upWorker(world, random)
    void callers.announce()
    return until(strike, { every: 10, within: 8000 })
  })
  return killed
}

/** Lasts a whole lease, and until the other worker has sent the message that the frozen one was sending. */
const freezeWorker: Fault = async ({ receivers, workers }, random) => {
  const [transport, reaction] = [random.pick(["email", "webhook"]), random.pick(["accept", "fail"] as const)]
  let frozen: { readonly worker: Node; readonly key: string; readonly lease: Promise<void> } | undefined
  let isTakenOver = false
  const rule: Rule = (message, sender) => {
    if (frozen !== undefined) {
      isTakenOver ||= message.key === frozen.key && sender !== frozen.worker.name
      return undefined
    }
    const worker = workers.find(({ isUp, name }) => name === sender && isUp())
    if (worker === undefined || message.transport !== transport) return undefined
    if (receivers.arrivals.some(({ key }) => key === message.key)) return undefined
    worker.freeze()
    frozen = { worker, key: message.key, lease: sleep(leaseMillis) }
    return reaction
  }
  await withRule(receivers, rule, "a frozen worker's delivery to be taken over", () => isTakenOver)
  await Promise.all([frozen!.lease, sleep(random.below(500))])
  frozen!.worker.thaw()
}

const crashDatabase: Fault = async (world, random) => {
  await world.callers.announce()
  await amidCalls(world, random.pick(world.apps), random, world.postgres.crash)
  await sleep(random.below(1500))
  await world.postgres.start()
}

const cutSockets: Fault = ({ apps }, random) => {
  const app = random.pick(apps)
  return need(`sockets on ${app.name}`, () => app.front.cut() > 0)
}

const misbehave =
  (transport: string, reaction: Reaction, most: number): Fault =>
  ({ receivers }, random) => {
    let left = 1 + random.below(most)
    const rule: Rule = (message) => (message.transport === transport && left-- > 0 ? reaction : undefined)
    return withRule(receivers, rule, `attempts by ${transport}`, () => left <= 0)
  }

export const appFaults = {
  killApp: onApp((app) => app.kill()),
  cutAppConnections: onApp(cut),
  loseAppCommits: onApp(loseAppCommits)
}

/** In a round the lanes run side by side, and each runs all its faults in a seeded order. */
export const lanes: ReadonlyArray<Readonly<Record<string, Fault>>> = [
  { freezeWorker },
  { ...appFaults, cutSockets },
  {
    killWorkerInSend,
    killWorkerInFanOut,
    crashDatabase,
    cutWorkerConnections: onWorker(cut),
    loseWorkerCommits: onWorker(loseWorkerCommits)
  },
  {
    smtp451: misbehave("email", "fail", 30),
    smtp421: misbehave("email", "throttle", 10),
    smtpHang: misbehave("email", "hang", 5),
    webhook500: misbehave("webhook", "fail", 30),
    webhook429: misbehave("webhook", "throttle", 30),
    webhookHang: misbehave("webhook", "hang", 10)
  }
]
