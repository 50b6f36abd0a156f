import { once } from "node:events"
import { createServer } from "node:net"
import { describe, expect, it } from "vitest"
import { withDatabase } from "./support/database.ts"
import { notes } from "./support/domains.ts"
import { makeProject } from "./support/project.ts"

describe("migrate", () => {
  it(
    "generates, runs and reports, and keeps the data of a renamed column",
    withDatabase(async ({ env, query }) => {
      const project = makeProject({ "src/domain.ts": notes("body: Schema.String, a: Schema.Int, b: Schema.Int") })
      expect(await project.prints("migrate generate")).toContain("Wrote migrations/0001_initial.sql")
      const { stderr, stdout } = await project.exits(0, "migrate run", { env })
      expect(stdout).toBe("Applied migration 0001_initial.sql\nDone: 1 migration.\n")
      expect(stderr).toMatch(/Opening the database….*Migrating…/s)
      await query("insert into note values (gen_random_uuid(), 'kept', 1, 2)")

      project.write("src/domain.ts", notes("text: Schema.String"))
      expect(await project.refuses(4, "migrate generate --check")).toContain("--rename note.body=text")
      await project.prints("migrate generate --name tidy --rename note.body=text --drop note.a --drop note.b")
      expect(await project.prints("migrate status", { env })).toMatch(
        /initial\.sql +applied +\d{4}.*\n +0002_tidy\.sql +pending/
      )
      await project.prints("migrate run", { env })
      expect(await query("select * from note")).toEqual([{ id: expect.any(String), text: "kept" }])

      for (const path of ["migrations/snapshot.json", "migrations/0002_tidy.sql"])
        project.write(path, `\uFEFF${project.read(path).replaceAll("\n", "\r\n")}`)
      expect(await project.prints("migrate generate --check")).toContain("up to date")
    })
  )

  it(
    "acknowledges a file of the user's, and records it on a database that has its tables",
    withDatabase(async ({ env, query }) => {
      const sql = "create table note (id uuid primary key, body text not null)"
      const manifest = '{ "rowan": { "migrations": "db" } }'
      const project = makeProject({ "src/domain.ts": notes(), "db/0001_mine.sql": sql, "package.json": manifest })
      expect(await project.prints("migrate generate --acknowledge")).toContain("0001_mine.sql")
      await query(sql)
      expect(await project.prints("migrate baseline", { env })).toBe("Recorded as applied: 0001_mine.sql\n")
      const { migrations } = JSON.parse(await project.prints("migrate status --json", { env }))
      expect(migrations).toMatchObject([{ name: "0001_mine.sql", state: "applied" }])
    })
  )

  const project = makeProject({ "migrations/0001_a.sql": "create table a (id int)" })

  it("prefers --data-dir to DATABASE_URL", async () => {
    await project.prints("migrate run --data-dir data", { env: { DATABASE_URL: "unused" } })
    expect(project.has("data/PG_VERSION")).toBe(true)
  })

  it("migrates no database in memory", async () => {
    expect(await project.refuses(2, "migrate run")).toContain("Set DATABASE_URL")
  })

  it(
    "tells a database that cannot be reached, without its password",
    withDatabase(async ({ env }) => {
      const server = createServer((socket) => socket.destroy()).listen(0, "127.0.0.1")
      await once(server, "listening")
      const urls = [
        `postgres://a:s3cret@127.0.0.1:${server.address().port}/a`,
        `${env.DATABASE_URL}_gone`,
        "a:s3cret",
        "postgres://a:s3cret@["
      ]
      try {
        for (const DATABASE_URL of urls)
          expect(await project.refuses(5, "migrate status", { env: { DATABASE_URL } })).not.toContain("s3cret")
      } finally {
        server.close()
      }
    })
  )
})
