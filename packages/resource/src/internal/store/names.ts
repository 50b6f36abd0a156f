import { createHash } from "node:crypto"
import type { Attribute } from "../../Definition.ts"

/** Default table and column names come from this, so its answers must never change. */
export const snakeCase = (name: string): string =>
  name
    .replace(/([\p{Ll}\d])(\p{Lu})|(\p{Lu})(\p{Lu}\p{Ll})/gu, "$1$3_$2$4")
    .replace(/[^\p{L}\p{N}_]+/gu, "_")
    .toLowerCase()

export const quote = (identifier: string): string =>
  `"${identifier.includes('"') ? identifier.replaceAll('"', '""') : identifier}"`

/** The name of an identity's index (`key`), a plain index (`idx`) or a foreign key, within PostgreSQL's 63 bytes. */
export const constraintName = (table: string, name: string, suffix: "key" | "idx" | "fkey"): string => {
  const full = `${table}_${snakeCase(name)}_${suffix}`
  if (Buffer.byteLength(full) <= 63) return full
  const start = Array.from(full)
  while (Buffer.byteLength(start.join("")) > 48) start.pop()
  return `${start.join("")}_${createHash("sha256").update(full).digest("hex").slice(0, 8)}_${suffix}`
}

/** A column as filters compare it. An identity's index must be on the same expression. */
export const compared = (attribute: Pick<Attribute, "caseInsensitive">, column: string): string =>
  attribute.caseInsensitive ? `lower(${column} COLLATE "C")` : column
