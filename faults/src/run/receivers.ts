/** An SMTP server and a webhook endpoint on loopback, which note every attempt and misbehave on demand. */
import { once } from "node:events"
import { createServer } from "node:http"
import type { AddressInfo } from "node:net"
import { SMTPServer } from "smtp-server"
import type { Arrival, Message } from "../check/evidence.ts"

/** `throttle` is HTTP's 429 and SMTP's 421. `hang` reads the whole message and never answers. */
export type Reaction = "accept" | "fail" | "hang" | "throttle"

/** Decides on an attempt, or leaves it to the next rule. `sender` is the name of the worker. */
export type Rule = (message: Message, sender: string) => Reaction | undefined

export interface Receivers {
  readonly smtpPort: number
  readonly httpPort: number
  readonly arrivals: ReadonlyArray<Arrival>
  /** Asked in order, before the sender gets any answer. An attempt that no rule decides on is accepted. */
  readonly rules: Set<Rule>
}

const header = (mail: string, name: string): string =>
  new RegExp(`^${name}: *(.*)$`, "im").exec(mail.split("\r\n\r\n")[0]!.replaceAll(/\r\n[ \t]+/g, " "))?.[1] ?? ""

export const startReceivers = async (): Promise<Receivers> => {
  const arrivals: Array<Arrival> = []
  const rules = new Set<Rule>()
  const receive = (message: Message, sender: string): Reaction => {
    let reaction: Reaction | undefined
    for (const rule of rules) reaction ??= rule(message, sender)
    reaction ??= "accept"
    arrivals.push({ ...message, accepted: reaction === "accept" })
    return reaction
  }

  const smtp = new SMTPServer({
    authOptional: true,
    disabledCommands: ["STARTTLS"],
    disableReverseLookup: true,
    onData: (stream, { envelope }, done) => {
      let mail = ""
      stream.on("data", (chunk: Buffer) => (mail += chunk.toString()))
      stream.on("end", () => {
        const to = envelope.rcptTo.map(({ address }) => address).join()
        const key = header(mail, "Message-ID").replaceAll(/^<|@.*$/g, "")
        const sender = header(mail, "From").split("@")[0]!
        const reaction = receive({ transport: "email", to, label: header(mail, "Subject"), key }, sender)
        if (reaction === "accept") done()
        else if (reaction !== "hang")
          done(Object.assign(new Error("Try later"), { responseCode: reaction === "fail" ? 451 : 421 }))
      })
    }
  })
  // A sender that is killed shows as an error on the server.
  smtp.on("error", () => {})

  const http = createServer((request, response) => {
    let body = ""
    request.on("data", (chunk: Buffer) => (body += chunk.toString()))
    request.on("end", () => {
      const { data, type } = JSON.parse(body) as { type: string; data: { id: string; stamp: string } }
      const label = `${type.replace("order.", "")} ${data.id} ${data.stamp}`
      const key = String(request.headers["webhook-id"])
      const reaction = receive({ transport: "webhook", to: "erp", label, key }, request.url!.slice(1))
      if (reaction === "throttle") response.writeHead(429, { "retry-after": "1" }).end()
      else if (reaction !== "hang") response.writeHead(reaction === "accept" ? 204 : 500).end()
    })
  })

  await Promise.all([smtp.server, http].map((server) => once(server.listen(0, "127.0.0.1"), "listening")))
  const [smtpPort, httpPort] = [smtp.server, http].map((server) => (server.address() as AddressInfo).port)
  return { smtpPort: smtpPort!, httpPort: httpPort!, arrivals, rules }
}
