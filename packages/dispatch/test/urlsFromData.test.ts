import { getCACertificates, setDefaultCACertificates } from "node:tls"
import { describe, expect, it } from "@effect/vitest"
import { Effect } from "effect"
import { IpNetwork } from "effect/net"
import { Transport } from "../src/index.ts"
import { isAllowedAddress } from "../src/internal/transports/addressRule.ts"
import { certificate } from "./support/certificate.ts"
import { httpReceiver } from "./support/httpReceiver.ts"
import { webhookEndpoint, webhookSecret } from "./support/providers.ts"
import { sender } from "./support/sending.ts"

describe("the address rule", () => {
  it("refuses what is not public", () => {
    const v4 = "0.0.0.0 10.1.2.3 100.64.0.1 127.9.9.9 169.254.1.1 172.31.255.255 192.168.0.1 224.0.0.1 255.255.255.255"
    const v6 =
      ":: ::1 fe80::1 fe80::1%eth0 fd00::1 ff02::1 ::ffff:10.0.0.1 ::ffff:7f00:1 64:ff9b::a00:1 2002:a00:1:: ::10.0.0.1"
    expect(`${v4} ${v6} nonsense`.split(" ").filter((address) => isAllowedAddress(address))).toEqual([])
  })

  it("allows public addresses, and the networks that it is given", () => {
    const open = ["11.0.0.1", "172.32.0.1", "100.128.0.1", "2600::1", "::ffff:11.0.0.1", "64:ff9b::b00:1"]
    expect(open.filter((address) => isAllowedAddress(address))).toEqual(open)
    const allowed = [IpNetwork.fromStringUnsafe("10.1.0.0/16")]
    expect(["10.1.2.3", "10.2.0.1"].map((address) => isAllowedAddress(address, allowed))).toEqual([true, false])
  })
})

describe("a URL from data", () => {
  const secret = webhookSecret(1)
  const refused = { _tag: "Failed", permanent: true, message: expect.stringContaining("private address") }

  it.live("cannot reach a private address, by number or by name, even one that a named destination has used", () =>
    Effect.gen(function* () {
      const server = yield* httpReceiver()
      const send = yield* sender(Transport.webhook({ secret, destinations: { own: server.url } }))
      expect(yield* send({ to: "own" })).toMatchObject({ _tag: "Sent" })
      for (const host of ["127.0.0.1", "localhost", "2130706433", "0x7f.1", "[::ffff:127.0.0.1]"]) {
        for (const scheme of ["http", "https"])
          expect(yield* send({ url: `${scheme}://${host}:${server.port}` })).toMatchObject(refused)
      }
      for (const url of ["own", "mailto:a@a.test"])
        expect(yield* send({ to: "own", url })).toMatchObject({ permanent: true })
      expect([server.requests.length, server.sockets.opened]).toEqual([1, 1])
    })
  )

  it.live("reaches an allowed one, signed with the endpoint's own secret", () =>
    Effect.gen(function* () {
      const server = yield* httpReceiver(webhookEndpoint(secret))
      const allowPrivateAddresses = ["127.0.0.1/32", "::1/128"]
      const send = yield* sender(Transport.webhook({ secret: () => Effect.succeed(secret), allowPrivateAddresses }))
      expect(yield* send({ url: server.url })).toMatchObject({ _tag: "Sent" })
      expect(yield* send({ url: `http://localhost:${server.port}` })).toMatchObject({ _tag: "Sent" })
    })
  )

  it.live("needs a trusted certificate for https, and is never redirected from there to http", () =>
    Effect.gen(function* () {
      const tls = yield* Effect.promise(certificate)
      const [secure, plain] = [yield* httpReceiver(webhookEndpoint(secret), tls), yield* httpReceiver()]
      const send = yield* sender(Transport.webhook({ secret, allowPrivateAddresses: true, followRedirects: true }))
      expect(yield* send({ url: secure.url })).toMatchObject({ message: expect.stringContaining("certificate") })
      const trusted = getCACertificates()
      yield* Effect.addFinalizer(() => Effect.sync(() => setDefaultCACertificates(trusted)))
      setDefaultCACertificates([tls.cert])
      expect(yield* send({ url: secure.url })).toMatchObject({ _tag: "Sent" })
      secure.next.push({ status: 307, headers: { location: plain.url } })
      expect([yield* send({ url: secure.url }), plain.requests]).toMatchObject([{ permanent: true }, []])
    })
  )

  it.live("is refused by a transport that has not asked for it", () =>
    Effect.gen(function* () {
      const server = yield* httpReceiver()
      const send = yield* sender(Transport.slack({ destinations: { ops: server.url }, allowPrivateAddresses: true }))
      expect(yield* send({ url: server.url })).toMatchObject({
        permanent: true,
        message: expect.stringContaining("urlsFromData")
      })
    })
  )

  it.live("is redirected only when allowed, five times at most, and under the rule", () =>
    Effect.gen(function* () {
      const end = yield* httpReceiver(webhookEndpoint(secret))
      const start = yield* httpReceiver(({ path }) => ({
        status: 307,
        headers: { location: path === "/loop" ? path : end.url }
      }))
      const strict = yield* sender(Transport.webhook({ secret, allowPrivateAddresses: true }))
      expect(yield* strict({ url: start.url })).toMatchObject({ message: expect.stringContaining("not followed") })
      const guarded = yield* sender(
        Transport.webhook({ secret, followRedirects: true, destinations: { start: start.url } })
      )
      expect(yield* guarded({ to: "start" })).toMatchObject(refused)
      expect(end.requests).toEqual([])
      const lax = yield* sender(Transport.webhook({ secret, allowPrivateAddresses: true, followRedirects: true }))
      expect(yield* lax({ url: start.url })).toMatchObject({ _tag: "Sent" })
      expect(yield* lax({ url: `${start.url}/loop` })).toMatchObject({ message: expect.stringContaining("five times") })
    })
  )
})
