import { isAbsolute, relative } from "node:path"
import { fileURLToPath } from "node:url"

/** The file and line that called `entry`, relative to the working directory if it lies below it. */
export const callerOf = (entry: (...args: never) => unknown): string | undefined => {
  const holder: { stack?: string } = {}
  Error.captureStackTrace(holder, entry)
  const frame = holder.stack?.split("\n")[1] ?? ""
  const [, source, line] = /\((.+):(\d+):\d+\)$/.exec(frame) ?? /at (?:async )?(.+):(\d+):\d+$/.exec(frame) ?? []
  if (source === undefined) return undefined
  const file = source.startsWith("file:") ? fileURLToPath(source) : source
  const short = isAbsolute(file) ? relative(process.cwd(), file) : file
  return `${short.startsWith("..") ? file : short}:${line}`
}
