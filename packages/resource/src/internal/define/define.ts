import { Predicate, Record, Result, Struct } from "effect"
import type * as Definition from "../../Definition.ts"
import type * as Extension from "../../Extension.ts"
import { decode } from "./decode.ts"
import { type Cell, makeDraft } from "./draft.ts"
import { freeze, own } from "./freeze.ts"
import { initial } from "./initial.ts"
import { gather, order } from "./order.ts"
import { distinct, dslError, toProblem, unknownName } from "./problems.ts"
import { Core, Extensions } from "./section.ts"
import { stepsOf, withWideSteps } from "./steps.ts"
import { verifyResource } from "./verifiers/verifyResource.ts"
import { verifyTargets } from "./verifiers/verifySteps.ts"

type Reporter = (problem: Extension.Report) => void

const coreKeys = Object.keys(Core.fields)

const extensionsByDefinition = new WeakMap<Definition.Resource, ReadonlyArray<Extension.Any>>()

/** The extensions that a resource was defined with, for the domain's passes. */
export const extensionsOf = (definition: Definition.Resource): ReadonlyArray<Extension.Any> =>
  extensionsByDefinition.get(definition) ?? []

const verifyKeys = (written: Definition.Row, extensions: ReadonlyArray<Extension.Any>, report: Reporter): void => {
  const known = [...coreKeys]
  for (const { name, section } of extensions) {
    if (section === undefined) continue
    if (!known.includes(section.key)) known.push(section.key)
    else report({ path: [section.key], message: `extension "${name}" claims this key, but it is taken.` })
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
  report: Reporter
): { readonly sections: Definition.Row; readonly usable: ReadonlyArray<Extension.Any> } => {
  const sections: Record<string, unknown> = {}
  const usable = extensions.filter(({ section }) => {
    if (section === undefined || own(written, section.key) === undefined) return true
    const decoded = decode(section.schema, written[section.key], [section.key])
    if (Result.isFailure(decoded)) decoded.failure.forEach(report)
    else sections[section.key] = freeze(decoded.success)
    return Result.isSuccess(decoded)
  })
  return { sections, usable }
}

/** Decodes a declaration, runs its transformers and verifiers, and returns it frozen or throws `DslError`. */
export const define = (name: unknown, input: unknown, location: string | undefined): Definition.Resource => {
  const subject = { name: String(name), location }
  const reports: Array<Extension.Report> = []
  const report: Reporter = (problem) => void reports.push(problem)
  const refusal = (): Error | undefined =>
    dslError(
      { kind: "resource", ...subject },
      reports.map((problem) => toProblem(subject, problem))
    )
  const stopIfWrong = (): void => {
    const error = refusal()
    if (error !== undefined) throw error
  }

  if (typeof name !== "string" || name === "") report({ path: [], message: "the first argument must be a name." })
  if (!Predicate.isObject(input)) report({ path: [], message: "the second argument must be the definition." })
  const written = (input ?? {}) as Definition.Row
  const listed = decode(Extensions, written["extensions"] ?? [], ["extensions"])
  if (Result.isFailure(listed)) listed.failure.forEach(report)
  stopIfWrong()

  const extensions = gather(Result.getOrThrow(listed), report)
  verifyKeys(written, extensions, report)
  const core = decode(Core, Struct.pick(written, coreKeys), [])
  if (Result.isFailure(core)) core.failure.forEach(report)
  const { sections, usable } = decodeSections(written, extensions, report)
  const passes = order(
    usable.flatMap((extension) => (extension.transformers ?? []).map((transformer) => ({ extension, transformer })))
  )
  if (Result.isFailure(passes)) report(passes.failure)
  if (Result.isFailure(core) || Result.isFailure(passes)) throw refusal()

  const sectionOf = ({ section }: Extension.Any): unknown => (section === undefined ? undefined : sections[section.key])
  const names = extensions.map((extension) => extension.name)
  const cell: Cell = { current: initial({ ...subject, extensions: names, sections }, core.success, report) }
  try {
    for (const { extension, transformer } of passes.success) {
      transformer.transform(makeDraft(cell, extension.name, report), sectionOf(extension))
    }
    const wide = stepsOf(written, [])
    const actions = Record.map(cell.current.actions, (action) => withWideSteps(action, wide, cell.current))
    cell.current = freeze({ ...cell.current, actions })
    // What a skipped extension would have added is missing, and every mention of it would look like a mistake.
    if (usable.length === extensions.length)
      reports.push(...verifyTargets(cell.current, wide), ...verifyResource(cell.current))
    for (const extension of usable) {
      for (const verify of extension.verifiers ?? []) reports.push(...verify(cell.current, sectionOf(extension)))
    }
  } catch (cause) {
    // A pass that trips over a mistake must not hide the report of that mistake.
    throw refusal() ?? cause
  }
  stopIfWrong()

  const definition = freeze({
    ...cell.current,
    warnings: distinct(reports.map((problem) => toProblem(subject, problem)))
  })
  extensionsByDefinition.set(definition, extensions)
  return definition
}
