/** What a large domain, with every extension on every resource, costs to check and to load. */
import { mkdtemp, rm, symlink, writeFile } from "node:fs/promises"
import { stripTypeScriptTypes } from "node:module"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { fileURLToPath, pathToFileURL } from "node:url"
import { makeConsumer } from "../../../testing/consumer.ts"
import { type Addition, generateDomain } from "../../../testing/generateDomain.ts"
import { spread } from "../harness/figures.ts"
import { requireSame } from "../harness/sameRows.ts"
import type { Scenario } from "../harness/scenario.ts"
import { start } from "../sides/index.ts"

const additions: ReadonlyArray<Addition> = [
  {
    imports: 'import { StateMachine } from "@rowanjs/state-machine"',
    extension: 'StateMachine.extension({ states: ["open", "confirmed"] })',
    section: () =>
      'stateMachine: { initial: "open", transitions: [{ action: "confirm", from: "open", to: "confirmed" }] }'
  },
  {
    imports: 'import { Dispatch } from "@rowanjs/dispatch"',
    extension: "Dispatch.extension()",
    section: (name) => `dispatch: { events: [{
      name: "confirmed", triggerOn: "confirm", load: ["previous"], when: { total: { greaterThan: 0 } },
      channels: [{ transport: "inApp", audience: "everyone" }], content: { title: "${name}", message: "{{total}}" }
    }] }`
  },
  {
    imports: 'import { Counters } from "@rowanjs/counters"',
    extension: "Counters.extension()",
    section: (name) =>
      `counters: [{ name: "${name}Open", filter: { state: "open" }, audience: "everyone", global: true }]`
  }
]

const source = (count: number): string =>
  generateDomain(count, { additions, domain: "users: R0, audiences: { everyone: { filter: {} } }" })

export const types: Scenario = {
  keys: ["typeGrowth"],
  run: async ({ sizes }) => {
    const consumer = makeConsumer(["resource", "state-machine", "counters", "dispatch"])
    try {
      const [few, many] = [sizes.resources / 10, sizes.resources].map((count) => {
        const { errors, instantiations } = consumer.compile({ "domain.ts": source(count) })
        if (errors.length > 0) throw new Error(`The generated domain does not compile:\n${errors.join("\n")}`)
        return instantiations
      })
      return { series: [], figures: { typeGrowth: spread([many! / few!]) } }
    } finally {
      consumer.remove()
    }
  }
}

export const loading: Scenario = {
  keys: ["loadMs"],
  run: async ({ sizes }) => {
    const directory = await mkdtemp(join(tmpdir(), "rowan-bench-"))
    try {
      const file = join(directory, "domain.mjs")
      await symlink(fileURLToPath(new URL("../../node_modules", import.meta.url)), join(directory, "node_modules"))
      await writeFile(file, stripTypeScriptTypes(source(sizes.resources)))
      const samples: Array<number> = []
      for (let round = 0; round < sizes.rounds; round++) {
        const process = await start.load(undefined)
        const { millis, resources } = await process.load(pathToFileURL(file).href).finally(process[Symbol.asyncDispose])
        requireSame("the resources loaded", resources.filter((name) => /^r\d+$/.test(name)).length, sizes.resources)
        samples.push(millis)
      }
      return { series: [], figures: { loadMs: spread(samples) } }
    } finally {
      await rm(directory, { recursive: true })
    }
  }
}
