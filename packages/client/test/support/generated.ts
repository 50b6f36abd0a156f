import { CounterTypes } from "@rowanjs/counters"
import { transformWithOxc } from "vite"
import { Shop } from "./server.ts"

const { code } = await transformWithOxc(CounterTypes.generate(Shop), "counters.ts", { tsconfig: false })

/** The generator's real output for the test domain. */
export const counters = await import(/* @vite-ignore */ `data:text/javascript;base64,${btoa(code)}`)
