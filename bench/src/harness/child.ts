/** Runs a side in a process of its own, so that it shares no heap, event loop or compiled code with another. */
import { fork } from "node:child_process"
import { once } from "node:events"

export interface Request {
  readonly id: number
  readonly method: string
  readonly args: ReadonlyArray<unknown>
}

export interface Reply {
  readonly id: number
  readonly value?: unknown
  readonly error?: string
}

/** The CPU time of a process, in microseconds. */
export interface Metered {
  readonly cpu: () => Promise<number>
}

export type Remote<T> = {
  readonly [K in keyof T]: T[K] extends (...args: infer A) => infer R ? (...args: A) => Promise<Awaited<R>> : never
} & Metered &
  AsyncDisposable

type Open = (options: never) => object

/** Starts `sides/<name>.ts`, whose `open` gives the methods that the result calls. */
export const spawnSide = async <O extends Open>(
  name: string,
  options: Parameters<O>[0]
): Promise<Remote<Awaited<ReturnType<O>>>> => {
  const child = fork(new URL("host.ts", import.meta.url), [name], { serialization: "advanced" })
  const exited = once(child, "exit")
  const died = exited.then(([code, signal]) => Promise.reject(new Error(`Side "${name}" ended: ${code ?? signal}`)))
  died.catch(() => {})
  const waiting = new Map<number, (reply: Reply) => void>()
  let lastId = 0
  child.on("message", (reply: Reply) => waiting.get(reply.id)?.(reply))

  const call = async (method: string, ...args: ReadonlyArray<unknown>): Promise<unknown> => {
    const id = ++lastId
    const replied = new Promise<Reply>((resolve) => waiting.set(id, resolve))
    child.send({ id, method, args } satisfies Request, () => {})
    const { error, value } = await Promise.race([replied, died])
    waiting.delete(id)
    if (error !== undefined) throw new Error(`Side "${name}" failed in ${method}: ${error}`)
    return value
  }
  const dispose = async (): Promise<void> => {
    if (child.connected) child.disconnect()
    await exited
  }

  try {
    const methods = (await call("open", options)) as ReadonlyArray<string>
    const entries = methods.map((method) => [method, (...args: ReadonlyArray<unknown>) => call(method, ...args)])
    return { ...Object.fromEntries(entries), [Symbol.asyncDispose]: dispose }
  } catch (error) {
    await dispose()
    throw error
  }
}
