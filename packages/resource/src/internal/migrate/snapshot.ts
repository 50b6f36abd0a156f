/** The tables that a domain needs, as the JSON that is kept beside the migration files. */
import { Effect, Schema } from "effect"
import { MigrationError } from "../../Errors.ts"
import { refuseNewer } from "./format.ts"

const Column = Schema.Struct({
  name: Schema.String,
  type: Schema.String,
  nullable: Schema.Boolean,
  /** The database chooses the value: by counting for an integer, and otherwise by the default. */
  generated: Schema.Boolean,
  /** An SQL expression. */
  default: Schema.NullOr(Schema.String)
})

const Index = Schema.Struct({
  name: Schema.String,
  unique: Schema.Boolean,
  parts: Schema.Array(Schema.Struct({ column: Schema.String, caseInsensitive: Schema.Boolean }))
})

const ForeignKey = Schema.Struct({
  name: Schema.String,
  column: Schema.String,
  parent: Schema.String,
  parentColumn: Schema.String,
  onDelete: Schema.Literals(["restrict", "cascade", "setNull"])
})

const Table = Schema.Struct({
  name: Schema.String,
  columns: Schema.Array(Column),
  primaryKey: Schema.Struct({ name: Schema.String, column: Schema.String }),
  indexes: Schema.Array(Index),
  foreignKeys: Schema.Array(ForeignKey)
})

const Versioned = Schema.Struct({ format: Schema.Int.check(Schema.isGreaterThan(0)) })

const Snapshot = Schema.Struct({
  ...Versioned.fields,
  /** The files that lead to these tables. Two branches that each add one conflict here, as they should. */
  migrations: Schema.Array(Schema.String),
  tables: Schema.Array(Table)
})

export type Column = typeof Column.Type
export type Index = typeof Index.Type
export type ForeignKey = typeof ForeignKey.Type
export type Table = typeof Table.Type
export type Snapshot = typeof Snapshot.Type

export const emptySnapshot: Snapshot = { format: 0, migrations: [], tables: [] }

export const named = <A extends { readonly name: string }>(list: ReadonlyArray<A>, name: string): A | undefined =>
  list.find((item) => item.name === name)

/** Whether an index starts with these parts, and so serves every search that an index on them would. */
export const startsWith = (index: Pick<Index, "parts">, parts: Index["parts"]): boolean =>
  parts.every(
    ({ caseInsensitive, column }, i) =>
      index.parts[i]?.column === column && index.parts[i].caseInsensitive === caseInsensitive
  )

export const sameIndex = (a: Index, b: Index): boolean =>
  a.unique === b.unique && a.parts.length === b.parts.length && startsWith(a, b.parts)

/** Whether two foreign keys join the same columns, whatever their names and rules. */
export const sameLink = (a: Omit<ForeignKey, "onDelete">, b: Omit<ForeignKey, "onDelete">): boolean =>
  a.column === b.column && a.parent === b.parent && a.parentColumn === b.parentColumn

export const printSnapshot = (snapshot: Snapshot): string => `${JSON.stringify(snapshot, null, 2)}\n`

export const parseSnapshot = Effect.fnUntraced(function* (
  path: string,
  text: string
): Effect.fn.Return<Snapshot, MigrationError> {
  const damaged = (reason: string): MigrationError =>
    new MigrationError({
      message: `${path} is not a snapshot: ${reason}\nRestore it from version control. After a merge, take one branch's snapshot, delete the other branch's generated migrations, and generate again.`
    })
  if (/^<{7} /m.test(text)) return yield* damaged("it holds a merge conflict.")
  const json = yield* Effect.try({ try: (): unknown => JSON.parse(text), catch: (cause) => damaged(String(cause)) })
  const decode = <A>(schema: Schema.Codec<A>): Effect.Effect<A, MigrationError> =>
    Effect.mapError(Schema.decodeUnknownEffect(schema)(json), ({ message }) => damaged(message))
  yield* refuseNewer(path, (yield* decode(Versioned)).format)
  return yield* decode(Snapshot)
})
