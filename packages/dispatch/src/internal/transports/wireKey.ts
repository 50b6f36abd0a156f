import { createHash } from "node:crypto"

/** An idempotency key in a form that every header allows: itself if it is short and plain, else its hash. */
export const wireKey = (key: string): string =>
  /^[\w-]{1,64}$/.test(key) ? key : createHash("sha256").update(key).digest("base64url")
