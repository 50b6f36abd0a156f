/** The process of one side. It ends when the benchmark lets go of it. */
import { enableCompileCache } from "node:module"
import { inspect } from "node:util"
import type { Reply, Request } from "./child.ts"

// A run starts dozens of these processes.
enableCompileCache()

type Methods = Record<string, (...args: ReadonlyArray<unknown>) => unknown>

const methods: Methods = {
  cpu: () => {
    const { system, user } = process.cpuUsage()
    return system + user
  },
  open: async (options) => {
    const side = (await import(`../sides/${process.argv[2]}.ts`)) as Methods
    return Object.keys(Object.assign(methods, await side["open"]!(options)))
  }
}

const answer = async ({ args, id, method }: Request): Promise<Reply> => {
  try {
    return { id, value: await methods[method]!(...args) }
  } catch (error) {
    return { id, error: inspect(error) }
  }
}

process.on("message", (request: Request) => void answer(request).then((reply) => process.send?.(reply)))
process.on("disconnect", () => process.exit())
