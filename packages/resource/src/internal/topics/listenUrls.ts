import type { Redacted } from "effect"

/** Where to listen, by the `config` of a client whose own URL leads to a pooler. */
export const listenUrls = new WeakMap<object, Redacted.Redacted>()
