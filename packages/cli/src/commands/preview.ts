import type { Dispatch } from "@rowanjs/dispatch"
import { Actor, type Definition, Domain } from "@rowanjs/resource"
import { Effect } from "effect"
import { Command, Flag } from "effect/cli"
import { unknownName, usage } from "../failure.ts"
import * as flags from "../flags.ts"
import { explainMissingService, findApp, noApp, startApp } from "../load/app.ts"
import { loadDomains } from "../load/domain.ts"
import { readStored } from "../load/stored.ts"
import { need } from "../optional.ts"
import { madeUpRow, readSample, reviveRow, type Sample } from "../preview/sample.ts"
import { note, paint, print, printJson, table } from "../terminal.ts"

/** The sample, laid over the stored record if there is one. What neither gives at all is made up. */
const complete = Effect.fnUntraced(function* (
  domain: Definition.Domain,
  event: Dispatch.Event,
  given: Sample,
  stored: Definition.Row | undefined
) {
  const resource = domain.resources[event.resource]!
  const users = domain.resources[domain.users ?? ""]
  const revived = (part: keyof Sample, of: Definition.Resource | undefined) =>
    Effect.map(reviveRow(domain, of, given[part], part), (row) => row as Definition.Row | undefined)
  const record = yield* revived("record", resource)
  if (!record && !stored)
    yield* note(paint("dim", "The record is made up. Give one with --sample or --id.", process.stderr))
  return {
    ...given,
    record: record || stored ? { ...stored, ...record } : madeUpRow(domain, resource, event.load),
    previous: yield* revived("previous", resource),
    actor: yield* revived("actor", users),
    recipient: (yield* revived("recipient", users)) ?? (users && madeUpRow(domain, users, []))
  }
})

const printPreview = ({ audience, message, sendAt, transport }: Dispatch.Preview): string => {
  const fields = {
    To: message.to,
    From: message.from,
    When: sendAt?.toISOString(),
    Subject: message.subject,
    Title: message.title,
    Link: message.actionUrl,
    Files: message.attachments?.map(({ filename }) => filename).join(", "),
    Data: message.text === "" || transport === "webhook" ? JSON.stringify(message.data) : undefined
  }
  return [
    paint("bold", audience === undefined ? transport : `${transport} to ${audience}`),
    ...table(Object.entries(fields).flatMap(([name, value]) => (value ? [[`${name}:`, value]] : []))),
    "",
    `${message.text.trimEnd().replaceAll(/^(?=.)/gm, "  ")}\n`
  ].join("\n")
}

export const preview = Command.make(
  "preview",
  {
    event: flags.optionalArgument("event", "Its id, such as order.confirmed. Left out, the events are listed"),
    sample: flags.optional(
      Flag.String("sample"),
      "JSON with record, recipient, actor, previous, arguments, values: a file, - for standard input, or in place",
      "json"
    ),
    id: flags.optional(Flag.String("id"), "Use the stored record that has this id", "id"),
    transport: flags.optional(Flag.String("transport"), "Only the channels of this transport", "name"),
    html: flags.toggle("html", "Print only the HTML of the first email"),
    json: flags.json,
    offline: flags.toggle("offline", "Do not start App: no database, and the default layout"),
    app: flags.app,
    domain: flags.domain
  },
  Effect.fnUntraced(function* (options) {
    if (options.html && options.json) return yield* usage("give --html or --json, not both.")
    if (options.offline && options.id !== undefined)
      return yield* usage("--id reads the database, so it does not go with --offline.")
    const { Dispatch } = yield* need("rowan preview", "@rowanjs/dispatch")
    const given = options.sample === undefined ? {} : yield* readSample(options.sample)
    const { domain } = yield* loadDomains(options.domain)
    const events = Dispatch.events(domain)
    const ids = events.map(({ id }) => id)
    if (options.event === undefined)
      return yield* options.json
        ? printJson({ version: 1, events: ids })
        : print(ids.join("\n") || "The domain has no events.")
    const event = events.find(({ id }) => id === options.event) ?? (yield* unknownName("event", options.event, ids))
    const app = options.offline ? undefined : yield* findApp(options)
    if (app === undefined && options.id !== undefined) return yield* noApp("rowan preview --id")

    const inApp = Effect.gen(function* () {
      const running = yield* Domain.current
      const resource =
        running.resources[event.resource] ?? (yield* usage(`App does not run resource "${event.resource}".`))
      const stored = options.id === undefined ? undefined : yield* readStored(resource, options.id, event.load)
      const sample = yield* complete(running, event, given, stored)
      return yield* Dispatch.preview(running, event.id, sample, yield* Dispatch.appearance)
    }).pipe(Actor.system, explainMissingService)
    const all = yield* app === undefined
      ? Effect.flatMap(complete(domain, event, given, undefined), (sample) =>
          Dispatch.preview(domain, event.id, sample)
        )
      : Effect.scoped(
          Effect.flatMap(startApp(app, { workers: false }), (context) => Effect.provideContext(inApp, context))
        )

    const previews = all.filter(({ transport }) => transport === (options.transport ?? transport))
    if (options.transport !== undefined && previews.length === 0)
      return yield* unknownName("transport", options.transport, [...new Set(all.map(({ transport }) => transport))])
    if (options.json)
      return yield* printJson({
        version: 1,
        previews: previews.map((it) => ({ ...it, audience: it.audience ?? null, sendAt: it.sendAt ?? null }))
      })
    if (!options.html) return yield* print(previews.map(printPreview).join("\n"))
    const email = previews.find(({ message }) => message.html !== "")
    yield* email ? print(email.message.html) : usage(`no channel of ${event.id} that is shown has HTML.`)
  })
).pipe(
  Command.withDescription("Render an event's messages, and send nothing"),
  Command.withExamples([
    { command: "rowan preview order.confirmed --sample order.json" },
    { command: "rowan preview order.confirmed --html > email.html" }
  ])
)
