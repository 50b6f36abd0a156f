import { Extension } from "@rowanjs/resource"
import { listOf, type Options, type Section } from "../section.ts"
import type { Machine } from "../table/machine.ts"

type Path = Extension.Report["path"]

/** Each name of a shorthand for one or several, with its path. */
export const located = (
  path: Path,
  names: string | ReadonlyArray<string> | undefined
): ReadonlyArray<readonly [Path, string]> =>
  listOf(names).map((name, index) => [typeof names === "string" ? path : [...path, index], name])

/** The names given to the extension. */
export function* verifyNames({ deprecated = [], states }: Options): Iterable<Extension.Report> {
  const path = ["extensions"]
  const all = [...states, ...deprecated]
  for (const [index, name] of all.entries()) {
    if (name === "*" || name.split(".").some((part) => part === "" || part !== part.trim()))
      yield { path, message: `"${name}" cannot be a state: a name is not "*", and no part of it is empty or padded.` }
    if (index < states.length && states.indexOf(name) < index)
      yield { path, message: `state "${name}" is listed twice.` }
    if (all.some((other) => other.startsWith(`${name}.`)))
      yield { path, message: `"${name}" has children, so no record is in it alone. List only its children.` }
  }
}

function* mentions(key: string, section: Section): Iterable<readonly [Path, string]> {
  yield* located([key, "initial"], section.initial)
  yield* located([key, "default"], section.default)
  for (const [index, { from, to }] of section.transitions.entries()) {
    const path = [key, "transitions", index]
    if (typeof from === "object" && "except" in from) yield* located([...path, "from", "except"], from.except)
    else if (from !== "*") yield* located([...path, "from"], from)
    yield* located([...path, "to"], to)
  }
  for (const [name, { exit, initial }] of Object.entries(section.states ?? {})) {
    const path = [key, "states", name]
    yield [path, name]
    yield* located([...path, "initial"], initial)
    if (typeof exit === "object") yield [[...path, "exit", "to"], exit.to]
  }
}

/** The states that the section names. */
export function* verifyStates({ initial, key, states }: Machine, section: Section): Iterable<Extension.Report> {
  for (const [path, name] of mentions(key, section))
    if (!states.has(name)) yield Extension.unknown(path, "state", name, [...states.keys()])
  const preferred = states.get(section.default ?? "")
  if (preferred !== undefined && !initial.has(preferred.entry)) {
    const message = `"${preferred.name}" is not an initial state. Initial states: ${[...initial.keys()].join(", ")}.`
    yield { path: [key, "default"], message }
  }
  for (const [name, written] of Object.entries(section.states ?? {})) {
    const child = states.get(written.initial ?? "")
    if (states.has(name) && child !== undefined && child.parent !== name)
      yield { path: [key, "states", name, "initial"], message: `"${child.name}" is not a child of "${name}".` }
  }
}
