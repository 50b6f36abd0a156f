import { onBothDrivers } from "#testing"
import { expect, it } from "@effect/vitest"
import { Actor } from "@rowanjs/resource"
import { Effect } from "effect"
import { SqlClient } from "effect/sql"
import { Dispatch, Preferences, Transport } from "../src/index.ts"
import { readToken, unsubscribeUrl } from "../src/internal/preferences/token.ts"
import { inbox, inShop, node, placed, receipts, register, shop, states, tagOf, toUser } from "./support/shop.ts"
import { smtpReceiver } from "./support/smtpReceiver.ts"

const both = [toUser("inApp"), toUser("email")]
const optedOut = "skipped: user_opted_out"
const unsubscribe = { secret: "a secret of some length", url: "https://shop.example.com/unsubscribe?lang=en" }

onBothDrivers((database) => {
  it.live("of three recipients, the one who opted out is skipped", () =>
    inShop(database, [placed([{ transport: "email", audience: "customers" }])], {}, function* ({ email, place }) {
      yield* Preferences.optOut(yield* register("Bo"), { category: "order.placed" })
      yield* Effect.all([register("Cy"), place()])
      expect(yield* states()).toEqual([optedOut, "pending", "pending"])
      yield* Dispatch.drain
      expect(email.messages.map(({ to }) => to).toSorted()).toEqual(["ada@example.com", "cy@example.com"])
    })
  )

  it.live("a user opts out by category, by transport or by both, and back in", () => {
    const events = ["orders", "news"].map((category) => placed(both, { name: category, metadata: { category } }))
    return inShop(database, events, {}, function* ({ Order }) {
      const ada = yield* register("Ada")
      const skipped = Effect.gen(function* () {
        const { id } = yield* Order.actions.place({ userId: ada.id })
        return (yield* receipts({ sourceId: id, state: "skipped" })).map(
          ({ category, transport }) => `${category} ${transport}`
        )
      })
      for (const [choice, expected] of [
        [{ category: "news" }, ["news inApp", "news email"]],
        [{ transport: "email" }, ["orders email", "news email"]],
        [{ category: "orders", transport: "inApp" }, ["orders inApp"]],
        [{}, ["orders inApp", "orders email", "news inApp", "news email"]]
      ]) {
        yield* Effect.all([Preferences.optOut(ada, choice), Preferences.optOut(ada, choice)])
        expect([yield* Preferences.list(ada), yield* skipped]).toEqual([[choice], expected])
        yield* Preferences.optIn(ada, choice)
      }
      expect(yield* skipped).toEqual([])
      expect(yield* inbox(ada)).toHaveLength(6)
      const bo = yield* register("Bo")
      expect(yield* tagOf(Actor.as(bo)(Preferences.OptOut.actions.add({ userId: ada.id })))).toBe("Forbidden")
      expect(yield* tagOf(Preferences.optOut({}, {}))).toBe("Forbidden")
    })
  })

  it.live("preferences are checked again at send time", () =>
    inShop(database, [placed([toUser("email", { delay: "1 hour" })])], {}, function* ({ email, place }) {
      yield* Preferences.optOut((yield* place()).ada, { transport: "email" })
      yield* Dispatch.advance("1 hour")
      expect([email.attempts, yield* states()]).toEqual([[], [optedOut]])
    })
  )

  it.live("events that are not user configurable, and operational audiences, bypass them", () => {
    const everyone = { filter: {} }
    const audiences = {
      team: everyone,
      system: everyone,
      onCall: { ...everyone, operational: true },
      admin: { ...everyone, operational: false }
    }
    const events = [
      placed([toUser("email")], { metadata: { userConfigurable: false } }),
      placed(
        Object.keys(audiences).map((audience) => ({ transport: "email", audience })),
        { name: "staff" }
      )
    ]
    return inShop(database, events, { audiences }, function* ({ Order }) {
      const ada = yield* register("Ada")
      yield* Preferences.optOut(ada, {})
      yield* Effect.andThen(Order.actions.place({ userId: ada.id }), Dispatch.drain)
      expect(yield* states()).toEqual(["sent", "sent", "sent", "sent", optedOut])
    })
  })

  it.live("the application's own service takes the place of the stored choices", () => {
    const asked = []
    let answer = ({ transport }) => Effect.succeed(transport === "inApp")
    const preferences = { allows: (question) => (asked.push(question), answer(question)) }
    return inShop(database, [placed(both)], { preferences }, function* ({ email, Order }) {
      const ada = yield* register("Ada")
      yield* Preferences.optOut(ada, {})
      yield* Order.actions.place({ userId: ada.id })
      expect(yield* states()).toEqual(["sent", optedOut])
      expect(asked).toEqual(
        ["inApp", "email"].map((transport) => ({
          userId: ada.id,
          category: "order.placed",
          eventId: "order.placed",
          transport
        }))
      )

      answer = () => SqlClient.SqlClient.use((sql) => sql`select * from nowhere`)
      const { id } = yield* Order.actions.place({ userId: ada.id })
      yield* Dispatch.drain
      expect(yield* receipts({ sourceId: id })).toMatchObject(
        Array(2).fill({ state: "failed", error: expect.stringContaining("The preference service failed") })
      )
      expect(email.attempts).toEqual([])
      answer = () => Effect.succeed(true)
      yield* Dispatch.advance("1 minute")
      expect([yield* states({ sourceId: id }), (yield* inbox(ada)).length]).toEqual([["sent", "sent"], 2])
    })
  })

  it.live("an email that users may turn off carries a signed link that does so", () =>
    Effect.gen(function* () {
      const smtp = yield* smtpReceiver()
      const transports = [Transport.smtp({ host: smtp.host, port: smtp.port, from: "shop@example.com" })]
      const { domain, Order, place } = shop([
        placed(both, { metadata: { category: "orders" } }),
        placed([toUser("email")], {
          name: "invoice",
          content: { subject: "Invoice" },
          metadata: { userConfigurable: false }
        })
      ])
      yield* Effect.gen(function* () {
        const { ada } = yield* place()
        yield* Dispatch.drain
        const mail = (subject) => smtp.mails.find(({ parsed }) => parsed.subject === subject)
        expect(mail("Invoice").raw).not.toMatch(/unsubscribe/i)
        const { parsed, raw } = mail("Order A-1")
        expect(raw).toContain("List-Unsubscribe-Post: List-Unsubscribe=One-Click")
        const link = new URL(/Unsubscribe: (\S+)/.exec(parsed.text)[1])
        expect(link.href).toMatch(/^https:\/\/shop.example.com\/unsubscribe\?lang=en&token=/)
        const token = link.searchParams.get("token")

        expect(yield* Preferences.verifyToken(token)).toEqual({
          userId: ada.id,
          category: "orders",
          transport: "email"
        })
        expect(yield* Effect.flip(Preferences.unsubscribe(`A${token}`))).toMatchObject({ reason: "invalid" })
        expect(yield* Preferences.list(ada)).toEqual([])
        yield* Effect.all([Preferences.unsubscribe(token), Preferences.unsubscribe(token)])
        const { id } = yield* Order.actions.place({ userId: ada.id })
        expect(yield* states({ sourceId: id })).toEqual(["sent", optedOut, "pending"])
      }).pipe(Effect.provide(node(database, domain, { transports, unsubscribe })))
    })
  )

  it.live("an unsubscribe link goes to the application's own service", () => {
    const choices = []
    const preferences = {
      allows: () => Effect.succeed(true),
      optOut: (choice) => Effect.sync(() => choices.push(choice))
    }
    return inShop(database, [placed([toUser("email")])], { preferences, unsubscribe }, function* ({ place }) {
      const { ada } = yield* place()
      yield* Preferences.unsubscribe(new URL((yield* receipts())[0].message.unsubscribeUrl).searchParams.get("token"))
      expect([choices, yield* Preferences.list(ada)]).toEqual([
        [{ userId: ada.id, category: "order.placed", transport: "email" }],
        []
      ])
    })
  })
})

it("a token holds only under a listed secret, and only unchanged", () => {
  const choice = { userId: "1", category: "né.ws", transport: "email" }
  const tokenOf = (given) => new URL(unsubscribeUrl(unsubscribe, given)).searchParams.get("token")
  const token = tokenOf(choice)
  expect(readToken({ ...unsubscribe, secret: ["the secret that came next", unsubscribe.secret] }, token)).toEqual(
    choice
  )
  expect(readToken({ ...unsubscribe, secret: "the secret that came next" }, token)).toBeUndefined()
  const spliced = `${tokenOf({ ...choice, userId: "2" }).split(".")[0]}.${token.split(".")[1]}`
  for (const wrong of [spliced, `${token}.`, token.slice(0, -1), "", ".", null])
    expect(readToken(unsubscribe, wrong)).toBeUndefined()
})
