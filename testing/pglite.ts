import { PgliteClient } from "@effect/sql-pglite"
import { Effect, Scope } from "effect"
import { Reactivity } from "effect/reactivity"
import { randomUUID } from "node:crypto"
import * as fs from "node:fs"
import { createRequire } from "node:module"
import { basename, join } from "node:path"
import { fileURLToPath } from "node:url"

type Instance = PgliteClient.PgliteClient["pglite"]

const cache = fileURLToPath(new URL("../node_modules/.cache/rowan", import.meta.url))

// The real path names PGlite's version, so an upgrade does not load an older dump.
const engine = createRequire(createRequire(import.meta.url).resolve("@effect/sql-pglite")).resolve(
  "@electric-sql/pglite"
)
const dump = join(cache, `${basename(join(engine, "../../../../.."))}.tar`)

const idle: Array<Instance> = []

/** Starts an instance that lives as long as the process. Loading a dump skips `initdb`, which takes seconds. */
const start = Effect.gen(function* () {
  if (fs.existsSync(dump)) return (yield* PgliteClient.make({ loadDataDir: new Blob([fs.readFileSync(dump)]) })).pglite
  const client = yield* PgliteClient.make()
  const blob = yield* client.dumpDataDir("none")
  const partial = join(cache, randomUUID())
  fs.mkdirSync(cache, { recursive: true })
  fs.writeFileSync(partial, yield* Effect.promise(() => blob.bytes()))
  fs.renameSync(partial, dump)
  return client.pglite
}).pipe(Scope.provide(Scope.makeUnsafe()), Effect.provide(Reactivity.layer), Effect.orDie)

const empty = async (instance: Instance): Promise<void> => {
  await instance.exec("rollback")
  await instance.exec(`
    reset all;
    discard temp;
    select pg_advisory_unlock_all();
    do $$ declare name text; begin
      for name in select nspname from pg_namespace where nspname !~ '^pg_' and nspname <> 'information_schema' loop
        execute format('drop schema %I cascade', name);
      end loop;
    end $$;
    create schema public`)
}

/** Borrows an empty PGlite until the scope closes. */
export const emptyPglite: Effect.Effect<Instance, never, Scope.Scope> = Effect.acquireRelease(
  Effect.suspend(() => {
    const instance = idle.pop()
    if (instance === undefined) return start
    return Effect.as(
      Effect.promise(() => empty(instance)),
      instance
    )
  }),
  (instance) => Effect.sync(() => idle.push(instance))
)
