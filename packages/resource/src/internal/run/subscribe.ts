import { type Cause, Effect, Queue, type Scope, Stream } from "effect"
import type { Written } from "../../Definition.ts"
import type { QueryError } from "../../Errors.ts"
import type { Any as AnyResource } from "../../Resource.ts"
import { readable } from "../policy/authorize.ts"
import { matching } from "../read/inMemory.ts"
import { Caller } from "./caller.ts"
import { Runtime } from "./runtime.ts"

export const subscribe = Effect.fnUntraced(function* (
  resource: AnyResource
): Effect.fn.Return<Stream.Stream<Written, QueryError>, never, Runtime | Scope.Scope> {
  const engine = yield* Runtime
  const caller = yield* Caller
  const { name } = engine.plan(resource).definition
  const subscribers = engine.subscribers.get(name) ?? new Set()
  engine.subscribers.set(name, subscribers)
  const queue = yield* Effect.acquireRelease(
    Effect.tap(Queue.unbounded<Written, Cause.Done>(), (made) => Effect.sync(() => subscribers.add(made))),
    (made) =>
      Effect.andThen(
        Effect.sync(() => subscribers.delete(made)),
        Queue.end(made)
      )
  )
  const visible = Effect.fnUntraced(function* (writes: ReadonlyArray<Written>) {
    const condition = yield* readable(engine, name, caller)
    const after = yield* matching(
      engine,
      condition,
      writes.map(({ record }) => record)
    )
    const before = yield* matching(
      engine,
      condition,
      writes.map(({ previous, record }) => previous ?? record)
    )
    return writes.flatMap((write, index): ReadonlyArray<Written> => {
      // A soft destroy hides the record, and that is news to those who could read it.
      if (!after[index] && !(write.kind === "destroy" && before[index])) return []
      return [
        {
          ...write,
          actor: caller.system ? write.actor : undefined,
          previous: before[index] ? write.previous : undefined
        }
      ]
    })
  })
  return Stream.fromQueue(queue).pipe(Stream.chunks, Stream.mapEffect(visible), Stream.flattenIterable)
})
