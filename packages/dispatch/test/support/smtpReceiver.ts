import { Effect } from "effect"
import { type ParsedMail, simpleParser } from "mailparser"
import { SMTPServer } from "smtp-server"

export interface ReceivedMail {
  /** The envelope's accepted recipients. */
  readonly recipients: Array<string>
  readonly secure: boolean
  readonly raw: string
  readonly parsed: ParsedMail
}

const refusal = (message: string, responseCode: number) => Object.assign(new Error(message), { responseCode })

/** A real SMTP server on loopback, until the scope closes. `refuse` maps an address to the code that it gets. */
export const smtpReceiver = Effect.fnUntraced(function* (
  options: { password?: string; tls?: { cert: string; key: string; secure?: boolean } } = {}
) {
  const mails: Array<ReceivedMail> = []
  const refuse = new Map<string, number>()
  const sockets = { opened: 0, closed: 0 }
  const server = new SMTPServer({
    authOptional: options.password === undefined,
    allowInsecureAuth: true,
    ...options.tls,
    disabledCommands: options.tls ? [] : ["STARTTLS"],
    disableReverseLookup: true,
    closeTimeout: 100,
    onConnect: (_, done) => {
      sockets.opened++
      done()
    },
    onClose: () => sockets.closed++,
    // It echoes the password, as a careless server might.
    onAuth: ({ password, username }, _, done) =>
      password === options.password ? done(null, { user: username }) : done(refusal(`Wrong password ${password}`, 535)),
    onRcptTo: ({ address }, _, done) => {
      const code = refuse.get(address)
      done(code === undefined ? undefined : refusal(`Not for ${address}`, code))
    },
    onData: (stream, session, done) => {
      const recipients = session.envelope.rcptTo.map(({ address }) => address)
      const receive = async () => {
        const raw = Buffer.concat(await stream.toArray()).toString()
        mails.push({ secure: session.secure, recipients, raw, parsed: await simpleParser(raw) })
      }
      receive().then(() => done(), done)
    }
  })
  // A client that hangs up shows as an error on the server.
  server.on("error", () => {})
  yield* Effect.acquireRelease(
    Effect.callback<void>((resume) => void server.listen(0, "127.0.0.1", () => resume(Effect.void))),
    () => Effect.callback<void>((resume) => server.close(() => resume(Effect.void)))
  )
  const { port } = server.server.address() as { port: number }
  return { host: "127.0.0.1", port, mails, refuse, sockets }
})
