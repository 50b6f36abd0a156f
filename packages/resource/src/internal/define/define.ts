import { Predicate, Record, Result, Struct } from "effect"
import type * as Definition from "../../Definition.ts"
import type * as Extension from "../../Extension.ts"
import { decode } from "./decode.ts"
import { type Cell, makeDraft } from "./draft.ts"
import { type Findings, makeFindings } from "./findings.ts"
import { freeze, own } from "./freeze.ts"
import { initial } from "./initial.ts"
import { gather, order } from "./order.ts"
import { distinct, unknownName } from "./problems.ts"
import { Core, Extensions } from "./section.ts"
import { type Steps, stepsOf, withWideSteps } from "./steps.ts"
import { verifyResource } from "./verifiers/verifyResource.ts"
import { verifyTargets } from "./verifiers/verifySteps.ts"

type Reporter = (problem: Extension.Report) => void

const coreKeys = Object.keys(Core.fields)

const madeWith = new WeakMap<
  Definition.Resource,
  { readonly extensions: ReadonlyArray<Extension.Any>; readonly wide: Steps }
>()

/** The extensions that a resource was defined with, for the domain's passes. */
export const extensionsOf = (definition: Definition.Resource): ReadonlyArray<Extension.Any> =>
  madeWith.get(definition)?.extensions ?? []

/** The resource-wide steps, for the actions that the domain's passes add. */
export const wideStepsOf = (definition: Definition.Resource): Steps | undefined => madeWith.get(definition)?.wide

const verifyKeys = (written: Definition.Row, extensions: ReadonlyArray<Extension.Any>, report: Reporter): void => {
  const known = [...coreKeys]
  for (const { name, section } of extensions) {
    if (section === undefined) continue
    const first = extensions.find((other) => other.section?.key === section.key)!
    const holder = coreKeys.includes(section.key) ? "Rowan" : `extension "${first.name}"`
    if (!known.includes(section.key)) known.push(section.key)
    else report({ path: [section.key], message: `extension "${name}" claims this key, but ${holder} has it already.` })
  }
  for (const key of Object.keys(written)) {
    if (known.includes(key)) continue
    const unknown = unknownName([key], "option", key, known)
    const hint =
      unknown.suggestion === undefined ? ` If it is a section, its extension is missing from "extensions".` : ""
    report({ ...unknown, message: unknown.message + hint })
  }
}

/** Decodes the sections. An extension whose section is wrong takes no further part. */
const decodeSections = (
  written: Definition.Row,
  extensions: ReadonlyArray<Extension.Any>,
  { attempt, report }: Findings
): { readonly sections: Definition.Row; readonly usable: ReadonlyArray<Extension.Any> } => {
  const sections: Record<string, unknown> = {}
  const usable = extensions.filter(({ section }) => {
    if (section === undefined || own(written, section.key) === undefined) return true
    attempt("its Schema", [section.key], () => {
      const decoded = decode(section.schema, written[section.key], [section.key])
      if (Result.isFailure(decoded)) decoded.failure.forEach(report)
      else sections[section.key] = freeze(decoded.success)
    })
    return Object.hasOwn(sections, section.key)
  })
  return { sections, usable }
}

/** Decodes a declaration, runs its transformers and verifiers, and returns it frozen or throws `DslError`. */
export const define = (name: unknown, input: unknown, location: string | undefined): Definition.Resource => {
  const subject = { name: typeof name === "string" ? name : "", location }
  const findings = makeFindings({ kind: "resource", ...subject })
  const { attempt, report, stopIfWrong } = findings

  if (subject.name === "") report({ path: [], message: "the first argument must be a name." })
  if (!Predicate.isObject(input)) report({ path: [], message: "the second argument must be the definition." })
  const written = (input ?? {}) as Definition.Row
  const listed = decode(Extensions, written["extensions"] ?? [], ["extensions"])
  if (Result.isFailure(listed)) listed.failure.forEach(report)
  stopIfWrong()

  const extensions = gather(Result.getOrThrow(listed), report)
  verifyKeys(written, extensions, report)
  const core = decode(Core, Struct.pick(written, coreKeys), [])
  if (Result.isFailure(core)) core.failure.forEach(report)
  const { sections, usable } = decodeSections(written, extensions, findings)
  const passes = order(
    usable.flatMap((extension) => (extension.transformers ?? []).map((transformer) => ({ extension, transformer })))
  )
  if (Result.isFailure(passes)) report(passes.failure)
  if (Result.isFailure(core) || Result.isFailure(passes)) stopIfWrong()

  const sectionOf = ({ section }: Extension.Any): unknown => (section === undefined ? undefined : sections[section.key])
  const identity = { ...subject, extensions: extensions.map((extension) => extension.name), sections }
  let cell!: Cell
  const begin = (): void => void (cell = { current: initial(identity, Result.getOrThrow(core), report) })
  if (!attempt("the function", ["actions"], begin)) stopIfWrong()
  for (const { extension, transformer } of Result.getOrThrow(passes)) {
    const transform = (): void => transformer.transform(makeDraft(cell, extension.name, report), sectionOf(extension))
    if (!attempt(`transformer "${transformer.name}" of "${extension.name}"`, ["extensions"], transform)) stopIfWrong()
  }
  cell.closed = true

  const wide = stepsOf(written, [])
  const actions = Record.map(cell.current.actions, (action) => withWideSteps(action, wide, cell.current))
  const transformed = freeze({ ...cell.current, actions })
  // What a skipped extension would have added is missing, and every mention of it would look like a mistake.
  if (usable.length === extensions.length) {
    attempt("checking the definition", [], () => {
      for (const problem of verifyTargets(cell.current, wide)) report(problem)
      for (const problem of verifyResource(transformed)) report(problem)
    })
  }
  // The same goes for the other extensions' verifiers, unless the skipped ones had nothing to add.
  const isWhole = extensions.every((extension) => usable.includes(extension) || !extension.transformers?.length)
  for (const extension of isWhole ? usable : []) {
    for (const verify of extension.verifiers ?? []) {
      attempt(`a verifier of "${extension.name}"`, ["extensions"], () => {
        for (const problem of verify(transformed, sectionOf(extension))) report(problem)
      })
    }
  }
  stopIfWrong()

  const definition = freeze({ ...transformed, warnings: distinct(findings.problems()) })
  cell.finished = definition
  madeWith.set(definition, { extensions, wide: freeze(wide) })
  return definition
}
