import { onBothDrivers } from "#testing"
import { expect, it } from "@effect/vitest"
import { Transport } from "@rowanjs/dispatch"
import { Domain } from "@rowanjs/resource"
import { Effect, Layer } from "effect"
import { aDay, HelpDesk, helpDesk } from "../src/help-desk.ts"

it("the help desk loads without warnings", () => expect(Domain.info(HelpDesk).warnings).toEqual([]))

onBothDrivers((database) => {
  it.live("a day at the help desk sends what it should, and says why it skipped the rest", () =>
    Effect.gen(function* () {
      const [email, slack] = [Transport.recording("email"), Transport.recording("slack")]
      expect(yield* Effect.provide(aDay, helpDesk([email, slack]).pipe(Layer.provide(database.layer)))).toEqual([
        "ticket.opened by inApp to admin: sent",
        "ticket.opened by email to customer: sent",
        "ticket.urgent by slack to onCall: sent",
        "ticket.unattended by email to admin: skipped (cancelled)",
        "ticket.assigned by inApp to assignee: sent",
        "ticket.assigned by email to assignee: skipped (already_read)",
        "ticket.resolved by inApp to customer: sent",
        "ticket.resolved by email to customer: sent",
        "ticket.opened by inApp to admin: sent",
        "ticket.opened by email to customer: skipped (user_opted_out)",
        "ticket.unattended by email to admin: sent"
      ])
      expect(slack.messages).toMatchObject([{ to: "onCall", title: "Urgent: Cannot log in" }])
      const mail = (eventId) => email.messages.find((message) => message.eventId === eventId)
      expect(mail("ticket.resolved")).toMatchObject({
        replyTo: "agent@example.com",
        html: expect.stringContaining("<p>Agent wrote:</p>"),
        attachments: [{ filename: "ticket.txt" }]
      })
      expect(mail("ticket.unattended")).toMatchObject({
        to: "admin@example.com",
        actionUrl: expect.stringMatching(/^https:\/\/help.example.com\/staff\/tickets\//)
      })
    })
  )
})
