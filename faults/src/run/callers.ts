/** Keeps the application processes busy, and notes what each caller is told. */
import { setTimeout as sleep } from "node:timers/promises"
import type { Call } from "../check/evidence.ts"
import type { Node } from "./nodes.ts"
import { makeRandom } from "./random.ts"
import { announce, type Stage, stories, type Story } from "./stories.ts"
import { until } from "./wait.ts"

const callerCount = 8
/** Spreads the calls over the faults, which take as long as leases do. */
const restMillis = 60

export interface Callers {
  readonly calls: ReadonlyArray<Call>
  /** How many calls have had an answer. */
  readonly answered: () => number
  /** Callers do not rest until this is done, so that it meets many calls in flight. */
  readonly rushing: <A>(during: () => Promise<A>) => Promise<A>
  readonly announce: () => Promise<unknown>
  /** Makes no further call, and waits for those in flight. */
  readonly stop: () => Promise<unknown>
}

export const startCallers = (seed: number, apps: ReadonlyArray<Node>, customers: ReadonlyArray<string>): Callers => {
  const calls: Array<Call> = []
  const held: Stage["held"] = []
  let answered = 0
  let rushes = 0
  let isStopped = false

  const tell = (name: string, story?: Story): Promise<unknown> => {
    const random = makeRandom(seed, name)
    const position = random.below(customers.length)
    const [customer, stranger] = [customers[position]!, customers.at(position - 1)!]
    let made = 0
    const call: Stage["call"] = async (mode, moves, actor = customer) => {
      const request = { id: `c${name}.${made++}`, actor, mode, moves }
      const inTurn = random.shuffle(apps)
      if (rushes === 0) await sleep(restMillis)
      await until(() => isStopped || apps.some((app) => app.isUp()))
      const app = inTurn.find((candidate) => candidate.isUp())
      if (isStopped || app === undefined) return false
      const answer = await app.call(request)
      calls.push({ ...request, answer })
      if (answer.outcome === "unknown") return sleep(100, false)
      answered++
      return answer.results.every((result) => "to" in result)
    }
    const newOrder = (): string => `o${name}.${made++}`
    return (story ?? random.pick(stories))({ random, call, newOrder, held, customer, stranger })
  }

  const running = Array.from({ length: callerCount }, async (_, caller) => {
    for (let told = 0; !isStopped; told++) await tell(`${caller}.${told}`)
  })
  let announcements = 0

  return {
    calls,
    answered: () => answered,
    rushing: (during) => {
      rushes++
      return during().finally(() => rushes--)
    },
    announce: () => {
      const told = tell(`a.${announcements++}`, announce)
      running.push(told.then(() => {}))
      return told
    },
    stop: () => {
      isStopped = true
      return Promise.all(running)
    }
  }
}
