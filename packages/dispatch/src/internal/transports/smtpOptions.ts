import { createPrivateKey } from "node:crypto"
import { Result } from "effect"
import type { SMTPPoolOptions } from "nodemailer"
import { refuse, required } from "./config.ts"
import type { EmailOptions } from "./email.ts"
import { reveal, type Secret } from "./secrets.ts"

/** The options of `Transport.smtp`. Give `url` or `host`. */
export interface SmtpOptions extends EmailOptions {
  /** `smtp://user:password@host:port`, or `smtps://…` for TLS from the start. */
  readonly url?: Secret | undefined
  readonly host?: string | undefined
  /** 587 by default, or 465 with implicit TLS. */
  readonly port?: number | undefined
  readonly auth?: { readonly user: string; readonly password: Secret } | undefined
  /**
   * "implicit" is TLS from the start, "required" and "optional" are STARTTLS. By default: implicit on port 465,
   * required when a password would leave the machine, otherwise optional.
   */
  readonly tls?: "implicit" | "required" | "optional" | "none" | undefined
  /** The PEM certificate of a private authority to trust. */
  readonly ca?: string | undefined
  readonly dkim?: { readonly domain: string; readonly selector: string; readonly privateKey: Secret } | undefined
}

// One-click unsubscribe counts only when the signature covers both of its headers.
const signedHeaders =
  "From:Sender:Reply-To:Subject:Date:Message-ID:To:Cc:MIME-Version:Content-Type:Content-Transfer-Encoding:" +
  "In-Reply-To:References:List-Id:List-Unsubscribe:List-Unsubscribe-Post"

type Server = Pick<SmtpOptions, "host" | "port" | "auth" | "tls">

const serverOf = (name: string, options: SmtpOptions): Server => {
  if (options.url === undefined) return options.host === undefined ? refuse(name, "needs url or host") : options
  if (options.host !== undefined) refuse(name, "has both url and host; give one")
  const url = URL.parse(required(name, "url", options.url))
  if (url === null || !/^smtps?:$/.test(url.protocol) || url.hostname === "" || url.search + url.hash !== "") {
    return refuse(name, "url must look like smtp://user:password@host:587, with user and password percent-encoded")
  }
  const decode = (text: string): string =>
    Result.getOrElse(
      Result.try(() => decodeURIComponent(text)),
      () => refuse(name, 'url has a "%" that is not percent-encoded; write it as %25')
    )
  return {
    host: url.hostname.replace(/^\[|\]$/g, ""),
    port: url.port === "" ? options.port : Number(url.port),
    auth:
      options.auth ??
      (url.username === "" ? undefined : { user: decode(url.username), password: decode(url.password) }),
    tls: options.tls ?? (url.protocol === "smtps:" ? "implicit" : undefined)
  }
}

const dkimOf = (name: string, dkim: NonNullable<SmtpOptions["dkim"]>) => {
  const privateKey = required(name, "dkim.privateKey", dkim.privateKey)
  // With a key that it cannot read, nodemailer would send the mail unsigned.
  if (Result.isFailure(Result.try(() => createPrivateKey(privateKey)))) {
    refuse(name, "dkim.privateKey is not a private key in PEM form")
  }
  return {
    domainName: required(name, "dkim.domain", dkim.domain),
    keySelector: required(name, "dkim.selector", dkim.selector),
    privateKey,
    headerFieldNames: signedHeaders
  }
}

/** Checks the options, and gives nodemailer's, with the secrets that are among them. */
export const connectionOf = (name: string, options: SmtpOptions): { pool: SMTPPoolOptions; secrets: Array<string> } => {
  const server = serverOf(name, options)
  const host = required(name, "host", server.host)
  const port = server.port ?? (server.tls === "implicit" ? 465 : 587)
  if (!Number.isInteger(port) || port < 1 || port > 65_535) refuse(name, "port must be a whole number from 1 to 65535")
  if (server.auth !== undefined) required(name, "auth.password", server.auth.password)
  const auth = server.auth && {
    user: required(name, "auth.user", server.auth.user),
    pass: reveal(server.auth.password)
  }
  const local = ["localhost", "127.0.0.1", "::1"].includes(host)
  const tls = server.tls ?? (port === 465 ? "implicit" : auth !== undefined && !local ? "required" : "optional")
  if (!["implicit", "required", "optional", "none"].includes(tls)) {
    refuse(name, "tls must be implicit, required, optional or none")
  }
  const dkim = options.dkim && dkimOf(name, options.dkim)
  return {
    pool: {
      host,
      port,
      auth,
      dkim,
      secure: tls === "implicit",
      requireTLS: tls === "required",
      ignoreTLS: tls === "none",
      tls: options.ca === undefined ? undefined : { ca: options.ca }
    },
    // The second is what AUTH PLAIN sends, in base64.
    secrets: [...(auth ? [auth.pass, `\0${auth.user}\0${auth.pass}`] : []), ...(dkim ? [dkim.privateKey] : [])]
  }
}
