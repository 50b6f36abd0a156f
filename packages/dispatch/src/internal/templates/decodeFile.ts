import { Result } from "effect"

const encodingOf = (bytes: Uint8Array): string => {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le"
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be"
  // Without a mark, UTF-16 shows by the zero byte beside each ASCII character, and every layout has a "{{".
  const braces = Buffer.from(bytes).indexOf("{\0{")
  return braces === -1 ? "utf-8" : braces % 2 === 0 ? "utf-16le" : "utf-16be"
}

/** The text of a UTF-8 or UTF-16 file, without its byte-order mark. Another encoding is refused, not guessed. */
export const decodeFile = (bytes: Uint8Array): Result.Result<string, string> => {
  const encoding = encodingOf(bytes)
  try {
    const text = new TextDecoder(encoding, { fatal: true }).decode(bytes)
    return text.includes("\0") ? Result.fail("is not UTF-8 or UTF-16 text. Save it as UTF-8.") : Result.succeed(text)
  } catch {
    const lines = new TextDecoder(encoding).decode(bytes).split(/\r\n?|\n/)
    const line = lines.findIndex((text) => text.includes("\uFFFD")) + 1
    return Result.fail(`line ${line} is not valid ${encoding.toUpperCase()}. Save the file as UTF-8.`)
  }
}
