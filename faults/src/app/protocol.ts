/** What passes between the runner and its child processes. */
import type { Answer } from "../check/evidence.ts"

/** A child's one argument, as JSON. */
export interface Settings {
  readonly name: string
  readonly role: "app" | "worker"
  readonly databaseUrl: string
  readonly smtpPort: number
  readonly httpPort: number
  /** Seconds between recounts of all watched counters, in place of Rowan's default. */
  readonly recountEvery: number | undefined
}

export type Report =
  | { readonly _tag: "Ready"; readonly port: number | undefined }
  | { readonly _tag: "Answered"; readonly id: string; readonly answer: Answer }
  | { readonly _tag: "Broke"; readonly id: string; readonly cause: string }
