/**
 * Lets calls that want the same statement at the same moment send it once. Most of what a small statement costs, in
 * Node and in PostgreSQL, does not depend on its number of rows.
 */
import type { PgClient } from "@effect/sql-pg"
import { Context, Effect, Exit, Fiber } from "effect"
import { type SqlClient, type SqlError, Statement } from "effect/sql"
import { memoize } from "../memoize.ts"
import { within } from "../realTime.ts"
import type { Call } from "./call.ts"

/** A group of this size goes without waiting for more, so that PostgreSQL works on it while Node prepares the next. */
const enough = 4

/** As long as the driver waits for a statement that it has cancelled. */
const patienceMillis = 5000

/** Tells a call that nothing was done for it, and that it must send a statement of its own. */
export const onItsOwn: unique symbol = Symbol("onItsOwn")

const apart = Exit.succeed<typeof onItsOwn>(onItsOwn)

type Answer<A> = Effect.Effect<A | typeof onItsOwn, SqlError.SqlError>

/** One kind of statement that calls can share. */
export interface Sharing<I, A> {
  /** Gives an answer for each input, in order. `first` is the call that opened the group. */
  readonly run: (first: Call, inputs: ReadonlyArray<I>) => Answer<ReadonlyArray<A>>
  /** An interrupted call then stays until the statement has ended, so that it does not commit behind the call's back. */
  readonly writes: boolean
  /** The bounds on the number of calls in a statement. */
  readonly fewest: number
  readonly most: number
}

interface Member<I, A> {
  readonly input: I
  readonly resume: (answer: Answer<A>) => void
}

/** A hook that sets up each connection, or rewrites each statement, may do so differently for each caller. */
const mayShare = (sql: SqlClient.SqlClient, fiber: Fiber.Fiber<unknown, unknown>): boolean =>
  sql.driver === "pg" &&
  (sql as { readonly config?: PgClient.PgClientConfig }).config?.onAcquire === undefined &&
  fiber.getRef(Statement.CurrentTransformer) === undefined &&
  Context.getOrUndefined(fiber.context, sql.transactionService) === undefined

/** The calls of one statement. It takes more until it is full, or has got a connection. */
class Group<I, A> {
  /** By row. */
  readonly #members = new Map<unknown, Member<I, A>>()
  readonly #sharing: Sharing<I, A>
  readonly #first: Call
  readonly #context: Context.Context<never>
  readonly #admitNoMore: () => void
  #fiber: Fiber.Fiber<unknown, unknown> | undefined
  #sent: ReadonlyArray<Member<I, A>> | undefined

  constructor(sharing: Sharing<I, A>, first: Call, context: Context.Context<never>, admitNoMore: () => void) {
    this.#admitNoMore = admitNoMore
    this.#sharing = sharing
    this.#first = first
    this.#context = context
  }

  /** Gives what to do if the call is interrupted. */
  join(row: unknown, member: Member<I, A>): Effect.Effect<void> | void {
    if (this.#members.has(row)) return member.resume(apart)
    this.#members.set(row, member)
    if (this.#members.size >= this.#sharing.most) this.#admitNoMore()
    if (this.#members.size >= enough) this.start()
    return Effect.suspend(() => this.#leave(row))
  }

  #close(): ReadonlyArray<Member<I, A>> {
    this.#admitNoMore()
    return (this.#sent ??= [...this.#members.values()])
  }

  #answer(exit: Exit.Exit<ReadonlyArray<A> | typeof onItsOwn, SqlError.SqlError>): undefined {
    for (const [index, { resume }] of this.#close().entries())
      resume(Exit.map(exit, (answers) => (answers === onItsOwn ? onItsOwn : answers[index]!)))
  }

  start(): void {
    if (this.#fiber !== undefined || this.#sent !== undefined) return
    if (this.#members.size < this.#sharing.fewest) return this.#answer(apart)
    const { sql } = this.#first.engine
    const send = Effect.flatMap(sql.reserve, (connection): Answer<ReadonlyArray<A>> => {
      const inputs = this.#close().map(({ input }) => input)
      if (inputs.length < this.#sharing.fewest) return apart
      // No transaction is begun. The service is how a statement is told which connection to use.
      return Effect.provideService(this.#sharing.run(this.#first, inputs), sql.transactionService, [connection, 0])
    })
    this.#fiber = Effect.runForkWith(this.#context)(Effect.scoped(send))
    this.#fiber.addObserver((exit) => this.#answer(exit as Exit.Exit<ReadonlyArray<A>, SqlError.SqlError>))
  }

  /** The last call to be interrupted cancels the statement. */
  #leave(row: unknown): Effect.Effect<void> {
    this.#members.delete(row)
    if (this.#fiber === undefined) return Effect.void
    if (this.#members.size === 0) {
      this.#close()
      return Fiber.interrupt(this.#fiber)
    }
    const mustStay = this.#sharing.writes && this.#sent !== undefined
    return mustStay ? Effect.asVoid(within(Fiber.await(this.#fiber), patienceMillis)) : Effect.void
  }
}

/**
 * The function takes a call into the group that is open for its action under `key`, which waits no longer than one
 * turn of the event loop. Two calls about one `row` are never in one group.
 */
export const makeShare = <I, A>(
  sharing: Sharing<I, A>
): ((call: Call, key: string, row: unknown, input: I) => Answer<A>) => {
  const openGroups = memoize<Call["plan"], Map<string, Group<I, A>>>(() => new Map())
  const groupFor = (call: Call, key: string, fiber: Fiber.Fiber<unknown, unknown>): Group<I, A> => {
    const open = openGroups(call.plan)
    const known = open.get(key)
    if (known !== undefined) return known
    const group: Group<I, A> = new Group(
      sharing,
      call,
      fiber.context,
      () => open.get(key) === group && open.delete(key)
    )
    open.set(key, group)
    fiber.currentDispatcher.scheduleTask(() => group.start(), 0)
    return group
  }
  return (call, key, row, input) =>
    Effect.withFiber((fiber) => {
      if (!mayShare(call.engine.sql, fiber)) return apart
      return Effect.callback((resume) => groupFor(call, key, fiber).join(row, { input, resume }))
    })
}
