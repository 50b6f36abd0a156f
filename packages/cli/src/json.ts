import { Effect } from "effect"
import { decodeText } from "./decodeText.ts"
import { type Failure, messageOf, usage } from "./failure.ts"

/** Parses a JSON file as any editor may have saved it. `source` names it in errors. */
export const parseJson = (bytes: Uint8Array, source: string): Effect.Effect<unknown, Failure> => {
  const text = decodeText(bytes)
  if (text === undefined) {
    const line = new TextDecoder().decode(bytes).split("\uFFFD")[0]!.split("\n").length
    return Effect.fail(usage(`${source} is not UTF-8 or UTF-16 text (line ${line}). Save it as UTF-8.`))
  }
  if (text.trim() === "") return Effect.fail(usage(`${source} is empty, and should hold JSON.`))
  return Effect.try({
    try: (): unknown => JSON.parse(text),
    catch: (error) => usage(`${source} is not valid JSON: ${messageOf(error).replaceAll(/\s+/g, " ")}`)
  })
}
