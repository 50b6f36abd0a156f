import { once } from "node:events"
import { readFileSync } from "node:fs"
import { get } from "node:http"
import { createServer } from "node:net"
import { describe, expect, it } from "vitest"
import { withDatabase } from "./support/database.ts"
import { app, notes, seed, shop } from "./support/domains.ts"
import { makeProject } from "./support/project.ts"

const project = makeProject({
  "package.json": '{ "type": "module" }',
  "src/domain.ts": shop,
  "src/app.ts": app,
  "src/seed.ts": seed,
  "src/quiet.ts": 'import { make } from "./app.ts"\nexport const App = make(false)',
  "src/split.ts": 'import { make } from "./app.ts"\nexport const App = make(false), Worker = make(true)',
  "src/partial.ts":
    'import { Domain } from "@rowanjs/resource"\nimport { Shop } from "./domain.ts"\nexport const App = Domain.layer(Shop)'
})

const seeded = (test) =>
  withDatabase(async (database) => {
    const { stderr, stdout } = await project.node(["--conditions=rowan-source", "src/seed.ts"], database).done
    expect(stderr).toBe("")
    const emails = async () =>
      (await database.query("select state from rowan_receipts where transport = 'email'")).map(({ state }) => state)
    await test({ ...database, emails, order: JSON.parse(stdout) })
  })

describe("worker", () => {
  for (const [signal, line] of [
    ["SIGTERM", "worker"],
    ["SIGINT", "worker --app src/split.ts"]
  ]) {
    it(
      `finishes its sends after ${signal}`,
      seeded(async ({ emails, env }) => {
        const { child, done, says } = project.start(line, { env })
        await Promise.all([says(/Working for shop/), says(/sending Order A-1/), says(/sending Order B-2/)])
        child.kill(signal)
        expect(await done).toMatchObject({ code: 0, stderr: expect.stringMatching(/Stopped\.\n$/) })
        expect(await emails()).toEqual(["sent", "sent"])
      })
    )
  }

  it(
    "refuses a layer that starts no worker",
    withDatabase(async ({ env }) => {
      expect(await project.refuses(3, "worker --app src/quiet.ts", { env })).toContain("starts no worker")
    })
  )

  it("names a service that the layer lacks", async () => {
    expect(await project.refuses(3, "worker --app src/partial.ts")).toMatch(/does not provide \S*SqlClient/)
  })

  it("does not run a file that only has the usual name", async () => {
    const other = makeProject({ "src/domain.ts": notes(), "src/app.ts": 'throw new Error("a web server")' })
    expect(await other.refuses(2, "worker")).toContain("Export it as App")
  })
})

describe("with the application's layer", () => {
  it(
    "previews a stored record in the layer's layout, and sends nothing",
    seeded(async ({ emails, env, order }) => {
      const before = await emails()
      const { stderr, stdout } = await project.exits(0, `preview order.placed --id ${order.id} --json`, { env })
      expect(JSON.parse(stdout).previews[0].message).toMatchObject({ subject: "Order A-1" })
      expect(stdout).toContain("<main>For ")
      expect(stderr).not.toContain("sending")
      expect(await emails()).toEqual(before)
      expect(await project.refuses(2, "preview order.placed --id 7", { env })).toContain('no order with the id "7"')
    })
  )

  it("previews offline without a database", async () => {
    const env = { DATABASE_URL: "unused" }
    expect(await project.prints("preview order.placed --offline --html", { env })).toMatch(/^<!doctype html>/)
  })
})

describe("console", () => {
  const open = async (flags, env) => {
    const running = project.start(`console --port 0 --without-workers${flags}`, { env })
    const [, origin, port] = await running.says(/Console: (http:\/\/127\.0\.0\.1:(\d+))/)
    const page = async (path) => (await fetch(origin + path)).text()
    return { ...running, origin, port: Number(port), page }
  }

  it(
    "serves pages and actions on loopback, to no foreign host",
    seeded(async ({ env, order, query }) => {
      const { child, done, origin, page, port } = await open("", env)
      expect(await page("/")).toContain("/console/resources/order")
      expect(await page("/console/resources/order")).toContain("<svg")
      expect(await page("/console/resources/order")).toMatch(/A-1.*B-2|B-2.*A-1/s)

      const pay = (from) =>
        fetch(`${origin}/console/resources/order/actions/pay?id=${order.id}`, {
          method: "POST",
          headers: { origin: from },
          body: new URLSearchParams({})
        })
      expect((await pay("http://example.com")).status).toBe(403)
      expect((await pay(origin)).status).toBe(200)
      expect(await query(`select number from "order" where state = 'paid'`)).toEqual([{ number: "A-1" }])

      const [foreign] = await once(get(`${origin}/console`, { headers: { host: `example.com:${port}` } }), "response")
      expect(foreign.resume().statusCode).toBe(403)
      if (process.platform === "linux")
        expect(readFileSync("/proc/net/tcp", "utf8")).toContain(
          `0100007F:${port.toString(16).toUpperCase().padStart(4, "0")} 00000000:0000`
        )

      child.kill("SIGINT")
      expect(await done).toMatchObject({ code: 0, stderr: expect.not.stringContaining("sending") })
    })
  )

  it(
    "acts as a user, under the policies",
    seeded(async ({ env, order }) => {
      const { child, done, page } = await open(` --as ${order.userId}`, env)
      const orders = await page("/console/resources/order")
      expect([orders.includes("A-1"), orders.includes("B-2")]).toEqual([true, false])
      child.kill()
      await done
    })
  )

  it("says that the port is in use", async () => {
    const server = createServer().listen(0, "127.0.0.1")
    await once(server, "listening")
    const { port } = server.address()
    expect(await project.refuses(1, `console --port ${port}`).finally(() => server.close())).toContain(
      `port ${port} is in use`
    )
  })
})
