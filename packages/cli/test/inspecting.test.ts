import { describe, expect, it } from "vitest"
import { doors, notes, shop } from "./support/domains.ts"
import { makeProject } from "./support/project.ts"

const warned = shop.replace("{{number}}", "{{numbr}}")

const project = makeProject({
  "src/domain.ts": shop,
  "doors.ts": doors,
  "warned.ts": warned,
  "wrong.ts": warned
    .replace('defaults(["email"])', 'defaults(["emial"])')
    .replace('triggerOn: "place"', 'triggerOn: "plcae"'),
  "tables.ts": notes().replace(
    "[Note]",
    '[Note, Resource.make("memo", { table: "note", attributes: { id: Attribute.uuidPrimaryKey(), body: Schema.Int } })]'
  ),
  "order.json": Buffer.from(
    '\uFEFF{ "record": { "number": "Ü-7", "dueAt": "2099-01-02T03:04:05Z", "user": { "email": "a@example.com" } },\r\n"recipient": { "email": "b@example.com" } }',
    "utf16le"
  ),
  "latin.json": Buffer.from('{\n"record": { "number": "Ü" } }', "latin1")
})

describe("check", () => {
  it("prints the problems and warnings of every resource, each at its line", async () => {
    const { stdout } = await project.exits(3, "check -d wrong.ts")
    expect(stdout).toMatch(/user \(wrong\.ts:7\)\n +error .*"emial"\. Did you mean "email"\?/)
    expect(stdout).toMatch(
      /order \(wrong\.ts:12\)\n +error +dispatch\.events\[0\]\.triggerOn: .*Did you mean "place"\?/
    )
    expect(stdout).toMatch(/warning .*numbr/)
  })

  it("passes with warnings, unless it is strict", async () => {
    expect(await project.here.prints("check -d warned.ts")).toMatch(/numbr.*0 errors and 1 warning in 2 resources/s)
    const { stdout } = await project.here.exits(3, "check -d warned.ts --strict --json")
    expect(JSON.parse(stdout)).toMatchObject({ ok: false, problems: [{ severity: "warning", resource: "order" }] })
  })

  it("finds resources that cannot share their table", async () => {
    expect((await project.here.exits(3, "check -d tables.ts")).stdout).toMatch(/error .*body/s)
  })

  it("takes a module that has only resources", async () => {
    expect(await project.here.prints("check -d doors.ts")).toBe("No problems in 3 resources.\n")
  })
})

describe("describe", () => {
  it("shows what extensions added", async () => {
    const text = await project.prints("describe Order")
    expect(text).toMatch(/state +text +pending \| paid, default "pending" \[stateMachine\]/)
    expect(text).toMatch(/user +belongsTo user/)
    expect(text).toMatch(/beside: \w+ \[dispatch\]/)
    expect(text).toMatch(/pay +pending -> paid/)
    expect(text).toMatch(/order\.placed +on place +email to user, inApp to user/)
    expect(text).toMatch(/paidOrders +for user/)
  })

  it("prints JSON", async () => {
    const { resources, version } = JSON.parse(await project.here.prints("describe door -d doors.ts --json"))
    expect(version).toBe(1)
    expect(resources).toMatchObject([
      {
        attributes: [{ addedBy: null }, { name: "state", addedBy: "stateMachine" }],
        stateMachines: [{ initial: ["shut"] }]
      }
    ])
  })

  it("lists the user's resources apart from those of extensions", async () => {
    expect(await project.here.prints("describe")).toMatch(
      /^Resources\n {2}user .*\n {2}order .*\n\nFrom extensions\n.*Receipt/
    )
  })

  it("suggests a resource", async () => {
    expect(await project.here.refuses(2, "describe ordr")).toContain('Did you mean "order"?')
  })
})

describe("preview", () => {
  it("renders each channel from a sample, with real times", async () => {
    const text = await project.prints("preview order.placed --sample order.json")
    expect(text).toMatch(/email to user\n +To: +b@example\.com\n +Subject: +Order Ü-7\n\n +For a@example\.com/)
    expect(text).toMatch(/inApp to user\n.*When: +2099-01-02T03:04:05\.000Z/)
  })

  it("reads standard input, and keeps one transport", async () => {
    const input = '{ "record": { "number": "Z" } }'
    const json = await project.prints("preview order.placed --sample - --json --transport email", { input })
    expect(JSON.parse(json).previews).toMatchObject([{ transport: "email", message: { subject: "Order Z" } }])
  })

  it("makes up a record when it has none", async () => {
    const { stderr, stdout } = await project.here.exits(0, "preview order.placed --html")
    expect(stdout).toMatch(/^<!doctype html>.*Order \[number\].*For someone@example\.com/s)
    expect(stderr).toContain("made up")
  })

  it.each([
    ["order.plaecd", 'Did you mean "order.placed"?'],
    ["order.placed --sample {record}", "--sample is not valid JSON"],
    ["order.placed --sample latin.json", "latin.json is not UTF-8 or UTF-16 text (line 2)"],
    ['order.placed --sample {"record":{"total":"1,234"}}', "should be a number"],
    ['order.placed --sample {"recrod":{}}', 'Did you mean "record"?'],
    ['order.placed --sample {"record":{"dueAt":"01/02/2030"}}', 'record.dueAt is "01/02/2030", and should be a time']
  ])("refuses %s", async (line, message) => {
    expect(await project.here.refuses(2, `preview ${line}`)).toContain(message)
  })
})
