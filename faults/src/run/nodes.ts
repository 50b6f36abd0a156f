/** A child process that is started again whenever it ends, as under a supervisor. Only these are ever signalled. */
import { type ChildProcess, fork } from "node:child_process"
import { once } from "node:events"
import { fileURLToPath } from "node:url"
import type { Report, Settings } from "../app/protocol.ts"
import type { Answer, Request } from "../check/evidence.ts"
import { type Relay, startRelay } from "./relay.ts"
import { patienceMillis } from "./wait.ts"

const entry = fileURLToPath(new URL("../app/main.ts", import.meta.url))
// Compiling the sources is most of the time that a restart takes.
const env = { ...process.env, NODE_COMPILE_CACHE: fileURLToPath(new URL("../../node_modules/.cache", import.meta.url)) }
const mostFailedStarts = 30

export interface Node {
  readonly name: string
  /** Between this node and PostgreSQL. */
  readonly database: Relay
  /** Between sockets and this node. */
  readonly front: Relay
  /** It has started, and is neither being killed nor frozen. */
  readonly isUp: () => boolean
  readonly callsInFlight: () => number
  readonly call: (request: Request) => Promise<Answer>
  /** Signals at once, and resolves when the process has died of it. */
  readonly kill: () => Promise<void>
  readonly freeze: () => void
  readonly thaw: () => void
}

export interface Observer {
  readonly log: (node: string, text: string) => void
  /** Something that no fault excuses, such as a process that ends by itself. */
  readonly onProblem: (problem: string) => void
}

export const startNode = async (settings: Settings, { log, onProblem }: Observer): Promise<Node> => {
  const { name } = settings
  const url = new URL(settings.databaseUrl)
  const databasePort = Number(url.port)
  const waiting = new Map<string, (answer: Answer) => void>()
  let child: ChildProcess
  let state: "starting" | "up" | "frozen" | "killed" = "starting"
  let port: number | undefined
  let failedStarts = 0

  const database = await startRelay(() => databasePort)
  const front = await startRelay(() => port)
  url.port = String(database.port)
  url.searchParams.set("application_name", name)
  // On a starved machine a pool's connections would time out together, again and again, at the driver's 5 seconds.
  url.searchParams.set("connect_timeout", "60")

  const hear = (report: Report): void => {
    if (report._tag === "Answered") return waiting.get(report.id)?.(report.answer)
    if (report._tag === "Broke") {
      onProblem(`call ${report.id} broke on ${name}: ${report.cause}`)
      return waiting.get(report.id)?.({ outcome: "unknown", why: "databaseFailed" })
    }
    state = "up"
    port = report.port
    failedStarts = 0
  }

  const start = (): void => {
    let output = ""
    child = fork(entry, [JSON.stringify({ ...settings, databaseUrl: url.href })], {
      env,
      execArgv: ["--conditions=rowan-source"],
      stdio: ["ignore", "pipe", "pipe", "ipc"]
    })
    for (const stream of [child.stdout!, child.stderr!])
      stream.on("data", (chunk: Buffer) => {
        output = (output + chunk.toString()).slice(-2000)
        log(name, chunk.toString())
      })
    child.on("message", (report) => hear(report as Report))
    child.on("error", (error) => log(name, `${error.message}\n`))
    child.on("close", (code, signal) => {
      // A node refuses to start while the database is away, but one that has started must outlive every fault.
      if (state === "up" || state === "frozen") onProblem(`${name} ended by itself (${signal ?? code}): ${output}`)
      if (state === "starting") failedStarts++
      state = "starting"
      port = undefined
      for (const answer of waiting.values()) answer({ outcome: "unknown", why: "processDied" })
      if (failedStarts < mostFailedStarts) start()
      else onProblem(`${name} does not start: ${output}`)
    })
  }
  // SIGKILL ends a frozen process too.
  process.once("exit", () => child.kill("SIGKILL"))
  start()

  return {
    name,
    database,
    front,
    isUp: () => state === "up",
    callsInFlight: () => waiting.size,
    call: (request) =>
      new Promise((resolve) => {
        const finish = (answer: Answer): void => {
          clearTimeout(timer)
          waiting.delete(request.id)
          resolve(answer)
        }
        const timer = setTimeout(finish, patienceMillis, { outcome: "unknown", why: "neverAnswered" })
        waiting.set(request.id, finish)
        child.send(request)
      }),
    kill: async () => {
      state = "killed"
      child.kill("SIGKILL")
      const [, signal] = await once(child, "close")
      if (signal !== "SIGKILL") throw new Error(`${name} ended before it was killed`)
    },
    freeze: () => {
      state = "frozen"
      child.kill("SIGSTOP")
    },
    thaw: () => {
      state = "up"
      child.kill("SIGCONT")
    }
  }
}
