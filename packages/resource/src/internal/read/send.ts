/** The statement of a read. Concurrent reads that differ only in their values send one between them, if they are quick. */
import { Effect } from "effect"
import type { SqlError } from "effect/sql/SqlError"
import { memoize } from "../memoize.ts"
import type { Call } from "../run/call.ts"
import { makeShare, onItsOwn } from "../run/share.ts"
import { execute, Statement } from "../store/statement.ts"
import type { Wire } from "../store/table.ts"

type Rows = ReadonlyArray<Wire>

/** Always this many, since each other number would be one more statement for every connection to prepare. */
const together = 4

/** The reads of a statement run one after another, so a slow one would hold up the rest. */
const slowMillis = 25

const runsAfterTrouble = 100

const mostShapes = 100

const longestText = 8000

/** The reads of one action that have the same SQL. */
interface Shape {
  readonly text: string
  union: string | undefined
  /** How many must still be quick on their own before any is shared. */
  probation: number
}

const shapesOf = memoize<Call["plan"], Map<string, Shape>>(() => new Map())

const shapeOf = (plan: Call["plan"], text: string): Shape => {
  const shapes = shapesOf(plan)
  let shape = shapes.get(text)
  if (shape === undefined) {
    if (shapes.size >= mostShapes) shapes.clear()
    shapes.set(text, (shape = { text, union: undefined, probation: 1 }))
  }
  return shape
}

const timed = ({ engine }: Call, shape: Shape, statement: Statement, text: string): Effect.Effect<Rows, SqlError> => {
  const start = performance.now()
  return Effect.onExitPrimitive(execute(engine.sql, statement, text), ({ _tag }) => {
    const isQuick = _tag === "Success" && performance.now() - start < slowMillis
    shape.probation = isQuick ? Math.max(shape.probation - 1, 0) : runsAfterTrouble
    return undefined
  })
}

/** Names and literals are stepped over, since they may hold a dollar sign. */
const renumber = (text: string, by: number): string =>
  text.replace(/"[^"]*"|'[^']*'|\$(\d+)/g, (quoted, index?: string) =>
    index === undefined ? quoted : `$${Number(index) + by}`
  )

/** Each read is planned by itself and keeps its order. A last column says which one a row belongs to. */
const unionOf = (text: string, params: number): string =>
  Array.from(
    { length: together },
    (_, index) => `SELECT *, ${index} FROM (${renumber(text, index * params)}) rowan_read`
  ).join(" UNION ALL ")

interface Read {
  readonly shape: Shape
  readonly params: Statement["params"]
}

const readTogether = (call: Call, reads: ReadonlyArray<Read>): Effect.Effect<Array<Rows> | typeof onItsOwn> => {
  const { params, shape } = reads[0]!
  const statement = new Statement()
  for (const read of reads) statement.params.push(...read.params)
  return Effect.match(timed(call, shape, statement, (shape.union ??= unionOf(shape.text, params.length))), {
    // One read's values must not fail the others.
    onFailure: () => onItsOwn,
    onSuccess: (rows) => {
      const answers = reads.map((): Array<Wire> => [])
      for (const wire of rows) answers[Number(wire[wire.length - 1])]!.push(wire)
      return answers
    }
  })
}

const share = makeShare({ run: readTogether, writes: false, fewest: together, most: together })

export const sendRead = (call: Call, statement: Statement, text: string): Effect.Effect<Rows, SqlError> => {
  if (statement.sensitive || text.length > longestText) return execute(call.engine.sql, statement, text)
  const shape = shapeOf(call.plan, text)
  const alone = (): Effect.Effect<Rows, SqlError> => timed(call, shape, statement, shape.text)
  if (shape.probation > 0) return alone()
  return Effect.flatMap(share(call, shape.text, statement, { shape, params: statement.params }), (rows) =>
    rows === onItsOwn ? alone() : Effect.succeed(rows)
  )
}
