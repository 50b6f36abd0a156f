/** Numbered SQL files that take a database from one version of a domain to the next. */
import { Effect } from "effect"
import type { SqlClient } from "effect/sql/SqlClient"
import type { SqlError } from "effect/sql/SqlError"
import * as Domain from "./Domain.ts"
import { DslError, type MigrationError } from "./Errors.ts"
import * as generator from "./internal/migrate/generate.ts"
import * as runner from "./internal/migrate/run.ts"

/** Where the migrations are. */
export interface Options {
  /** The folder of the SQL files and `snapshot.json`, relative to the working directory. */
  readonly directory: string
}

/** Options of {@link generate}. Tables and columns go by their SQL names, and each list is one repeatable CLI flag. */
export interface GenerateOptions extends Options {
  /** What follows the number in the file's name. By default it names the tables that change. */
  readonly name?: string | undefined
  /** Write nothing, and fail if there is something to write. */
  readonly check?: boolean | undefined
  /** `"table=new_name"` or `"table.column=new_name"`. */
  readonly rename?: ReadonlyArray<string> | undefined
  /** `"table"` or `"table.column"`: the domain no longer has it, and its data is to be deleted. */
  readonly drop?: ReadonlyArray<string> | undefined
  /** `"table"` or `"table.column"`: the domain no longer has it, and it is to stay in the database. */
  readonly keep?: ReadonlyArray<string> | undefined
  /**
   * `"table.column"` allows a narrowing, a new required column or a new primary key, which then fails if a row does not
   * fit. `"table.column=expression"` also gives the SQL for the value in existing rows.
   */
  readonly change?: ReadonlyArray<string> | undefined
  /** The files in the directory, hand-written ones included, already lead to the domain. Only update the snapshot. */
  readonly acknowledge?: boolean | undefined
}

/** What {@link generate} did. */
export type Generated =
  | { readonly _tag: "Unchanged" }
  | { readonly _tag: "Written"; readonly path: string; readonly sql: string }
  | { readonly _tag: "Acknowledged"; readonly files: ReadonlyArray<string> }

/** One migration, as the directory and the database know it. */
export interface Status {
  readonly id: number
  /** The file's name. */
  readonly name: string
  /**
   * `edited`: its statements changed after it ran. `missing`: it ran, and the directory does not have it. `outOfOrder`:
   * it has not run and a later one has, which stops {@link run}.
   */
  readonly state: "applied" | "pending" | "edited" | "missing" | "outOfOrder"
  readonly appliedAt: Date | undefined
}

/**
 * Writes the difference between the directory's snapshot and the domain as the next SQL file, and updates the snapshot.
 * It needs no database and never touches an existing migration. A drop, rename or narrowing that the options do not
 * name is a `MigrationError` that lists the choices.
 */
export const generate = (
  domains: Domain.Any | ReadonlyArray<Domain.Any>,
  options: GenerateOptions
): Effect.Effect<Generated, MigrationError | DslError> =>
  Effect.sync(() => Domain.info([domains].flat())).pipe(
    Effect.catchDefect((defect) => (defect instanceof DslError ? Effect.fail(defect) : Effect.die(defect))),
    Effect.flatMap((domain) => generator.generate(domain, options))
  )

/**
 * Applies the pending files in order, each in a transaction of its own, and returns the names of those that this call
 * applied. Several nodes may call it at once.
 */
export const run = (options: Options): Effect.Effect<ReadonlyArray<string>, MigrationError | SqlError, SqlClient> =>
  runner.run(options.directory)

/** Every migration in the directory or in the database's record, in order. It changes nothing. */
export const status = (options: Options): Effect.Effect<ReadonlyArray<Status>, MigrationError | SqlError, SqlClient> =>
  runner.status(options.directory)

/**
 * For a database that already has the snapshot's tables, such as one that `migrate: "auto"` built: checks that it does,
 * records the snapshot's files as applied without running them, and returns their names.
 */
export const baseline = (
  options: Options
): Effect.Effect<ReadonlyArray<string>, MigrationError | SqlError, SqlClient> => runner.baseline(options.directory)
