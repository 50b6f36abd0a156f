import { createHmac, timingSafeEqual } from "node:crypto"
import { reveal, type Secret } from "./secrets.ts"

/** One signing secret, or several while one replaces another. */
export type Secrets = Secret | ReadonlyArray<Secret>

/** The texts of the secrets. */
export const revealAll = (secrets: Secrets): Array<string> =>
  [secrets].flat().map((secret) => reveal(secret ?? "").trim())

/** The key in a Standard Webhooks secret: `whsec_`, then 24 to 64 bytes in base64. */
export const signingKey = (secret: string): Buffer | undefined => {
  const encoded = secret.replace(/^whsec_/, "")
  const key = Buffer.from(encoded, "base64")
  return /^[A-Za-z0-9+/]+={0,2}$/.test(encoded) && key.length >= 24 && key.length <= 64 ? key : undefined
}

/** A Standard Webhooks signature. */
export const sign = (key: Buffer, id: string, timestamp: string, body: string | Uint8Array): string =>
  `v1,${createHmac("sha256", key).update(`${id}.${timestamp}.`).update(body).digest("base64")}`

/** Compares in constant time. */
export const sameSignature = (given: string, expected: string): boolean => {
  const [a, b] = [Buffer.from(given), Buffer.from(expected)]
  return a.length === b.length && timingSafeEqual(a, b)
}
