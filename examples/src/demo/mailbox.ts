import { Effect, Queue, type Scope } from "effect"
import { type ParsedMail, simpleParser } from "mailparser"
import type { AddressInfo } from "node:net"
import { SMTPServer } from "smtp-server"

export interface Mailbox {
  readonly url: string
  readonly received: Queue.Dequeue<ParsedMail>
}

/** An SMTP server on loopback that keeps what it is sent, until the scope closes. */
export const openMailbox: Effect.Effect<Mailbox, never, Scope.Scope> = Effect.gen(function* () {
  const received = yield* Queue.unbounded<ParsedMail>()
  const server = new SMTPServer({
    authOptional: true,
    disabledCommands: ["STARTTLS"],
    disableReverseLookup: true,
    closeTimeout: 100,
    onData: (stream, _session, done) => {
      simpleParser(stream).then((mail) => {
        Queue.offerUnsafe(received, mail)
        done()
      }, done)
    }
  })
  yield* Effect.acquireRelease(
    Effect.callback<void>((resume) => void server.listen(0, "127.0.0.1", () => resume(Effect.void))),
    () => Effect.callback<void>((resume) => server.close(() => resume(Effect.void)))
  )
  return { url: `smtp://127.0.0.1:${(server.server.address() as AddressInfo).port}`, received }
})
