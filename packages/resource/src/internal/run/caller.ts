import { Context } from "effect"
import type { Row } from "../../Definition.ts"

export interface Caller {
  readonly actor: Row | undefined
  readonly system: boolean
}

export const anonymous: Caller = { actor: undefined, system: false }

export const system: Caller = { actor: undefined, system: true }

export const Caller: Context.Reference<Caller> = Context.Reference<Caller>("@rowanjs/resource/Caller", {
  defaultValue: () => anonymous
})
