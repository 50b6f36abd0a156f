import { Result } from "effect"

const declaration = /(<meta\s[^<>]{0,200}?charset\s*=\s*["']?)([\w-]+)/i

const unicodeEncodingOf = (bytes: Buffer): string => {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le"
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be"
  // Without a mark, UTF-16 shows by the zero byte beside each ASCII character, and every layout has a "{{".
  const braces = bytes.indexOf("{\0{")
  return braces === -1 ? "utf-8" : braces % 2 === 0 ? "utf-16le" : "utf-16be"
}

const decodeAs = (encoding: string, bytes: Buffer): string | undefined =>
  Result.getOrUndefined(Result.try(() => new TextDecoder(encoding, { fatal: true }).decode(bytes)))

/**
 * The text of a file in UTF-8, UTF-16 or the encoding that its `<meta>` declares; any other is refused, not guessed.
 * The declaration is changed to UTF-8, which is how the email is sent.
 */
export const decodeFile = (bytes: Buffer): Result.Result<string, string> => {
  const encoding = unicodeEncodingOf(bytes)
  const declared = declaration.exec(bytes.toString("latin1"))?.[2]
  const legacy = declared === undefined || /^utf/i.test(declared) ? encoding : declared
  const text = decodeAs(encoding, bytes) ?? decodeAs(legacy, bytes)
  if (text === undefined) {
    const lines = new TextDecoder(encoding).decode(bytes).split(/\r\n?|\n/)
    const line = lines.findIndex((one) => one.includes("\uFFFD")) + 1
    return Result.fail(`line ${line} is not valid ${encoding.toUpperCase()}. Save the file as UTF-8.`)
  }
  return text.includes("\0")
    ? Result.fail("is not UTF-8 or UTF-16 text. Save it as UTF-8.")
    : Result.succeed(text.replace(declaration, "$1utf-8"))
}
