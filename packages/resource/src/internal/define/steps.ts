import type * as Definition from "../../Definition.ts"
import type { Report } from "../../Extension.ts"
import { lookUp, Reference } from "../filter/expression.ts"
import { type Signature, stepMistakes } from "./signatures.ts"

export type Step = Definition.Change | Definition.Hook

/** What was wrong with the call that made the step. It is told once the step's place in a definition is known. */
export const mistakesOf = (made: Step): ReadonlyArray<Report> =>
  (made as { readonly mistakes?: ReadonlyArray<Report> }).mistakes ?? []

/** Gives a step its `on` and `where`, and the type that the DSL wants. */
export const step = <Typed>(data: Step, options: object | undefined, signature: Signature): Typed => {
  const mistakes = stepMistakes(signature, options)
  if (mistakes.length > 0) return { phase: data.phase, name: data.phase, run: () => {}, mistakes } as Typed
  const { on, where } = (options ?? {}) as Pick<Definition.StepBase, "on" | "where">
  return { ...data, ...(on === undefined ? {} : { on }), ...(where === undefined ? {} : { where }) } as Typed
}

export const setValues = (values: Definition.Row): Definition.Change => {
  const entries = Object.entries(values ?? {})
  return {
    phase: "declare",
    name: "set",
    details: { values },
    reads: entries.flatMap(([, v]) => (v instanceof Reference && v.scope === "arguments" ? v.path.slice(0, 1) : [])),
    writes: entries.map(([name]) => name),
    repeatable: true,
    run: (changeset) => {
      for (const [name, value] of entries) {
        if (!(value instanceof Reference)) changeset.set({ [name]: value })
        // An argument that was left out changes nothing, while a missing actor must not leave a stale value.
        else
          changeset.set({
            [name]: value.scope === "actor" ? (lookUp(value, changeset) ?? null) : lookUp(value, changeset)
          })
      }
    }
  }
}

interface Lists {
  readonly changes?: ReadonlyArray<Definition.Change> | undefined
  readonly validations?: ReadonlyArray<Definition.Change> | undefined
  readonly hooks?: ReadonlyArray<Definition.Hook> | undefined
}

export interface Steps {
  readonly changes: ReadonlyArray<Definition.Change>
  readonly hooks: ReadonlyArray<Definition.Hook>
}

/** The steps of an action or a resource in the order written, each with its path. */
export const stepsOf = (written: Lists, path: Report["path"]): Steps => {
  const place = <S extends Step>(key: string, steps: ReadonlyArray<S> = []): ReadonlyArray<S> =>
    steps.map((item, index) => ({ ...item, path: [...path, key, index] }))
  return {
    changes: Object.keys(written).flatMap((key) =>
      key === "changes" || key === "validations" ? place(key, written[key]) : []
    ),
    hooks: place("hooks", written.hooks)
  }
}

const names = (on: ReadonlyArray<string>, action: Definition.Action): boolean =>
  on.includes(action.name) || on.includes(action.kind)

/** An action's own steps and the resource-wide ones that apply to it. */
export const withWideSteps = (
  action: Definition.Action,
  wide: Steps,
  resource: Definition.Resource
): Definition.Action => {
  const applying = <S extends Step>(
    own: ReadonlyArray<S>,
    shared: ReadonlyArray<S>,
    kinds: ReadonlyArray<string>
  ): Array<S> => [
    ...own.filter(({ on }) => on === undefined || names(on, action)),
    ...shared.filter(({ on }) => (on === undefined ? kinds.includes(action.kind) : names(on, action)))
  ]
  // Which attribute `relateActor` writes is only known here.
  const resolve = (change: Definition.Change): Definition.Change => {
    const key =
      change.name === "relateActor" && resource.relationships[String(change.details?.["relationship"])]?.attribute
    return typeof key === "string" ? { ...change, writes: [key] } : change
  }
  return {
    ...action,
    changes: applying(action.changes, wide.changes, ["create", "update"]).map(resolve),
    hooks: applying(action.hooks, wide.hooks, ["create", "update", "destroy"])
  }
}
