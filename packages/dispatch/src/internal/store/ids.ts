import { randomFillSync } from "node:crypto"
import { v7 } from "uuid"

const pool = new Uint8Array(4096)
let used = pool.length
let msecs = 0
let seq = 0

/** A version 7 UUID, greater than the one before. Random bytes are drawn in bulk, since each draw is slow. */
export const newId = (): string => {
  if (used === pool.length) {
    randomFillSync(pool)
    used = 0
  }
  const random = pool.subarray(used, (used += 16))
  const now = Date.now()
  seq = now > msecs ? (random[0]! << 22) | (random[1]! << 14) | (random[2]! << 6) : seq + 1
  msecs = Math.max(now, msecs)
  return v7({ random, msecs, seq })
}
