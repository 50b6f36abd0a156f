/** The benchmark's PostgreSQL server, with a database for each side. */
import { runMigrations } from "graphile-worker"
import { existsSync, readFileSync } from "node:fs"
import pg from "pg"
import { startPostgres } from "../../../testing/postgres.ts"
import { type Population, seed } from "../shop/data.ts"
import { quiet } from "../shop/peers.ts"
import { startNode } from "../shop/rowan.ts"

export interface Database extends AsyncDisposable {
  readonly url: string
  readonly query: <Row extends object>(text: string, values?: Array<unknown>) => Promise<Array<Row>>
  /** What autovacuum would do, at a time when nobody is measured. */
  readonly vacuum: () => Promise<unknown>
}

export interface Cluster extends AsyncDisposable {
  readonly version: string
  /** A shop with Rowan's tables and indexes, and graphile-worker's. Equal populations give equal databases. */
  readonly shop: (population: Population) => Promise<Database>
  readonly checkpoint: () => Promise<unknown>
  /** The CPU time of all the server's processes, in microseconds. NaN where there is no /proc. */
  readonly cpu: () => Promise<number>
}

// Commits are as durable as by default. Upkeep is run between turns, where no side pays for another's.
const settings = { autovacuum: "off", checkpoint_timeout: "1h", max_wal_size: "16GB" }

/** The fields of /proc/PID/stat from the third on. */
const stat = (pid: number): ReadonlyArray<number> => {
  try {
    return readFileSync(`/proc/${pid}/stat`, "utf8").split(") ")[1]!.split(" ").map(Number)
  } catch {
    return []
  }
}

/** With the children that have ended. A tick is 10 ms. */
const cpuOf = (pid: number): number =>
  stat(pid)
    .slice(11, 15)
    .reduce((sum, ticks) => sum + ticks * 10_000, 0)

export const startCluster = async (): Promise<Cluster> => {
  const server = await startPostgres({ durable: true, settings })
  const urlOf = (name: string): string => new URL(name, server.url).href
  const connect = async (name: string): Promise<pg.Client> => {
    const client = new pg.Client(urlOf(name))
    await client.connect()
    return client
  }
  const admin = await connect("postgres")
  const about = "select pg_backend_pid() as pid, current_setting('server_version') as version"
  const { pid, version } = (await admin.query<{ pid: number; version: string }>(about)).rows[0]!
  const postmaster = stat(pid)[1] ?? 0

  let created = 0
  const create = async (template: string): Promise<string> => {
    const name = `shop_${++created}`
    await admin.query(`create database ${name} template ${template} strategy file_copy`)
    return name
  }

  const templates = new Map<string, string>()
  const templateOf = async (population: Population): Promise<string> => {
    const key = JSON.stringify([population.customers, population.admins, population.orders])
    if (templates.has(key)) return templates.get(key)!
    const name = await create("template0")
    await (await startNode(urlOf(name))).dispose()
    await runMigrations({ connectionString: urlOf(name), logger: quiet })
    const client = await connect(name)
    await client.query(seed(population))
    await client.query("vacuum (freeze, analyze) users, orders")
    await client.end()
    templates.set(key, name)
    return name
  }

  return {
    version,
    shop: async (population) => {
      const name = await create(await templateOf(population))
      const client = await connect(name)
      return {
        url: urlOf(name),
        query: async (text, values) => (await client.query(text, values)).rows,
        vacuum: async () => {
          // Like autovacuum, it leaves alone a table that was never written.
          const written = "select oid::regclass::text as name from pg_class where relkind = 'r' and oid >= 16384"
          const { rows } = await client.query<{ name: string }>(`${written} and pg_relation_size(oid) > 0`)
          await client.query(`vacuum (analyze) ${rows.map((row) => row.name).join(", ")}`)
        },
        [Symbol.asyncDispose]: async () => {
          await client.end()
          await admin.query(`drop database ${name} with (force)`)
        }
      }
    },
    checkpoint: () => admin.query("checkpoint"),
    cpu: async () => {
      if (!existsSync("/proc/self/stat")) return Number.NaN
      const { rows } = await admin.query<{ pid: number }>("select pid from pg_stat_activity")
      return rows.reduce((sum, row) => sum + cpuOf(row.pid), cpuOf(postmaster))
    },
    [Symbol.asyncDispose]: async () => {
      await admin.end()
      await server.stop()
    }
  }
}
