/** Loads a domain in a process that has imported the libraries and run none of their code. */
import "@rowanjs/counters"
import "@rowanjs/dispatch"
import { Domain } from "@rowanjs/resource"
import "@rowanjs/state-machine"
import { now } from "../harness/time.ts"

export interface Side {
  readonly load: (url: string) => Promise<{ readonly millis: number; readonly resources: ReadonlyArray<string> }>
}

export const open = (): Side => ({
  load: async (url) => {
    const start = now()
    const { Generated } = (await import(url)) as { readonly Generated: Domain.Any }
    return { millis: now() - start, resources: Object.keys(Domain.info(Generated).resources) }
  }
})
