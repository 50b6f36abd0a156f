/** `pnpm run faults`. Progress goes to standard error, and the result to standard output. */
import { appendFileSync, mkdirSync, writeFileSync } from "node:fs"
import { constants } from "node:os"
import { join } from "node:path"
import { parseArgs } from "node:util"
import { check } from "./check/check.ts"
import { run } from "./run/run.ts"
import { summarize } from "./summary.ts"

const usage = `Usage: pnpm run faults [options]
  --seed N           chooses the calls and the faults (default 1)
  --actions N        the least number of calls that get an answer (default 10000)
  --recount-every N  seconds between recounts of all counters (default: Rowan's own)
  --out FOLDER       keeps the evidence and the processes' logs there
  --json             prints the result as one line of JSON`

const readOptions = () => {
  const text = { type: "string" } as const
  const flag = { type: "boolean" } as const
  const { values } = parseArgs({
    options: { seed: text, actions: text, "recount-every": text, out: text, json: flag, help: flag }
  })
  const whole = (name: "seed" | "actions" | "recount-every", least: number): number | undefined => {
    const given = values[name]
    if (given === undefined) return undefined
    if (/^\d{1,15}$/.test(given) && Number(given) >= least) return Number(given)
    throw new Error(`--${name} must be a whole number of ${least} or more, not "${given}"`)
  }
  const numbers = { seed: whole("seed", 0) ?? 1, actions: whole("actions", 1) ?? 10_000 }
  return { ...values, ...numbers, recountEvery: whole("recount-every", 1) }
}

const main = async (): Promise<number> => {
  let options: ReturnType<typeof readOptions>
  try {
    options = readOptions()
  } catch (error) {
    console.error(`${(error as Error).message}\n\n${usage}`)
    return 2
  }
  const { help, json, out, seed } = options
  if (help) {
    console.log(usage)
    return 0
  }

  if (out !== undefined) mkdirSync(out, { recursive: true })
  const problems: Array<string> = []
  const seconds = (): number => Math.round(performance.now() / 1000)
  const onProgress = (text: string): void => console.error(`${String(seconds()).padStart(4)} s  ${text}`)
  const result = await run({
    ...options,
    onProgress,
    onProblem: (problem) => {
      problems.push(problem)
      onProgress(problem)
    },
    log: (node, text) => {
      if (out !== undefined) appendFileSync(join(out, `${node}.log`), text)
    }
  })
  if (out !== undefined) writeFileSync(join(out, "evidence.json"), JSON.stringify(result.evidence))

  const verdict = check(result.evidence)
  for (const [figure, what] of verdict.findings.slice(0, 50)) console.error(`${figure}: ${what}`)
  const summary = { seed, ...summarize(result, verdict), seconds: seconds(), problems }
  if (json) console.log(JSON.stringify(summary))
  else console.dir(summary)
  return verdict.findings.length + problems.length === 0 ? 0 : 1
}

// The children and PostgreSQL are ended by "exit" listeners, which a signal's default action would skip.
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const)
  process.on(signal, () => process.exit(128 + constants.signals[signal]))

const code = await main()
process.stdout.write("", () => process.exit(code))
