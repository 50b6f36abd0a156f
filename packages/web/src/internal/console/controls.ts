/** The controls of a form, and the problems with what was entered. */
import { Conflict, Forbidden, Invalid, type Issue, NotFound } from "@rowanjs/resource"
import { Effect, Predicate } from "effect"
import { isSqlError } from "effect/sql/SqlError"
import { type Content, h, type Markup } from "../chart/markup.ts"
import { quiet } from "./parts.ts"

export interface Control {
  /** The name in the form. */
  readonly name: string
  /** Issues whose path starts with this belong to the control. */
  readonly label: string
  readonly value: string
  readonly type?: "text" | "password" | "datetime-local" | "lines" | "json" | undefined
  readonly required?: boolean | undefined
  readonly hint?: string | undefined
  readonly choices?: ReadonlyArray<string> | undefined
  /** What to call the empty choice. */
  readonly blank?: string | undefined
  readonly suggestions?: ReadonlyArray<readonly [value: string, label: string]> | undefined
}

export interface Failure {
  readonly status: number
  readonly issues: ReadonlyArray<Issue>
}

const idOf = ({ name }: Control): string => `field-${encodeURIComponent(name)}`

const sentence = ({ message, path }: Issue): string => (path.length > 0 ? `${path.join(".")}: ${message}` : message)

const input = (control: Control, shared: Markup): Markup => {
  const { blank = "", choices, suggestions, type = "text", value } = control
  if (choices !== undefined) {
    return h`<select ${shared}>${[...new Set(["", ...choices, value])].map(
      (choice) => h`<option value="${choice}"${choice === value && " selected"}>${choice || blank}</option>`
    )}</select>`
  }
  // The parser drops the first line break of a textarea.
  if (type === "lines" || type === "json")
    return h`<textarea ${shared} class="${type}" rows="4">${`\n${value}`}</textarea>`
  const list = `${idOf(control)}-list`
  return h`<input ${shared} type="${type}" value="${value}" autocomplete="${type === "password" ? "new-password" : "off"}"${
    type === "datetime-local" && h` step="1"`
  }${suggestions && h` list="${list}"`}>${
    suggestions &&
    h`<datalist id="${list}">${suggestions.map(([id, label]) => h`<option value="${id}">${label}</option>`)}</datalist>`
  }`
}

export const field = (control: Control, issues: ReadonlyArray<Issue> = []): Markup => {
  const { hint, label, name, required } = control
  const id = idOf(control)
  const own = issues.filter(({ path }) => path[0] === label)
  const shared = h`id="${id}" name="${name}" aria-describedby="${id}-notes"${required && h` aria-required="true"`}${
    own.length > 0 && h` aria-invalid="true" autofocus`
  }`
  return h`<div class="field"><label for="${id}">${label}${required && [" ", quiet("required")]}</label>
    ${input(control, shared)}<div id="${id}-notes">${own.map(
      (issue) => h`<p class="issue">${issue.path.length > 1 ? sentence(issue) : issue.message}</p>`
    )}${hint && h`<p class="quiet">${hint}</p>`}</div></div>`
}

/** Lists every issue, since some belong to no control. */
export const summary = (heading: string, failure: Failure | undefined): Content =>
  failure &&
  h`<div class="notice bad" role="alert"><p><b>${heading}</b></p>
    <ul>${failure.issues.map((issue) => h`<li>${sentence(issue)}</li>`)}</ul></div>`

export const hiddenField = (name: string, value: string): Markup =>
  h`<input type="hidden" name="${name}" value="${value}">`

/** An action's expected failure, in words for its form. A failure of the database stays one. */
export const toFailure = (error: unknown): Effect.Effect<Failure, unknown> => {
  if (isSqlError(error)) return Effect.fail(error)
  if (error instanceof Invalid) return Effect.succeed({ status: 422, issues: error.issues })
  const tag = Predicate.hasProperty(error, "_tag") ? String(error._tag) : undefined
  const text = Predicate.hasProperty(error, "message") ? error.message : error
  const message = typeof text === "string" && text !== "" ? text : (tag ?? "The action failed.")
  const isStale = error instanceof Conflict || tag === "NoMatchingTransition" || tag === "NoSingleNextState"
  const status = error instanceof Forbidden ? 403 : error instanceof NotFound ? 404 : isStale ? 409 : 422
  return Effect.succeed({ status, issues: [{ path: [], message }] })
}
