/** Runs the scenarios that yield the wanted keys, one after the other, on one server. */
import { availableParallelism, cpus, loadavg, totalmem, type } from "node:os"
import { startCluster } from "./harness/cluster.ts"
import type { Key, Measured, Results } from "./harness/figures.ts"
import { type Run, type Scenario, sizes } from "./harness/scenario.ts"
import { actions, traffic } from "./scenarios/actions.ts"
import { loading, types } from "./scenarios/definitions.ts"
import { deliveries, plainMemory, memory, waking } from "./scenarios/deliveries.ts"
import { live } from "./scenarios/live.ts"
import { reads } from "./scenarios/reads.ts"
import { transitions } from "./scenarios/transitions.ts"

const scenarios = {
  actions,
  traffic,
  deliveries,
  reads,
  transitions,
  live,
  waking,
  memory,
  plainMemory,
  types,
  loading
}

const play = async (scenario: Scenario, run: Omit<Run, "keep">): Promise<Measured> => {
  const kept: Array<AsyncDisposable> = []
  const keep: Run["keep"] = async (pending) => {
    kept.unshift(await pending)
    return pending
  }
  try {
    return await scenario.run({ ...run, keep })
  } finally {
    for (const resource of kept) await resource[Symbol.asyncDispose]()
  }
}

export const measure = async (wanted: ReadonlyArray<Key>, quick: boolean): Promise<Results> => {
  const load = loadavg()[0]!.toFixed(1)
  const wants = (key: Key): boolean => wanted.includes(key)
  const cluster = await startCluster()
  const all: Array<Measured> = []
  try {
    for (const [name, scenario] of Object.entries(scenarios)) {
      if (!scenario.keys.some(wants)) continue
      console.error(`${Math.round(process.uptime())} s: ${name}`)
      all.push(await play(scenario, { cluster, sizes: sizes[quick ? "quick" : "full"], wants }))
    }
  } finally {
    await cluster[Symbol.asyncDispose]()
  }
  const hardware = `${availableParallelism()} cores (${cpus()[0]?.model}) with ${Math.round(totalmem() / 2 ** 30)} GB`
  const software = `${type()}, Node ${process.versions.node} and PostgreSQL ${cluster.version}`
  return {
    figures: Object.fromEntries(all.flatMap(({ figures }) => Object.entries(figures))),
    series: all.flatMap(({ series }) => series),
    machine: `${hardware}, ${software}. The load average was ${load} at the start`,
    quick
  }
}
