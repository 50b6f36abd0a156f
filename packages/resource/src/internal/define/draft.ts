import { Predicate, type Schema } from "effect"
import type * as Attribute from "../../Attribute.ts"
import type * as Definition from "../../Definition.ts"
import type { Draft, Entities, Report } from "../../Extension.ts"
import { makeResource } from "../run/facade.ts"
import { toAction } from "./actions.ts"
import { type Origin, toAttribute } from "./attributes.ts"
import { own } from "./freeze.ts"
import { unknownName } from "./problems.ts"
import { AnyResource, AnyStep, isChangePhase, Policy } from "./section.ts"
import { mistakesIn } from "./signatures.ts"
import { mistakesOf, type Step, type Steps, withWideSteps } from "./steps.ts"

/** Holds the definition that drafts replace, step by step. */
export interface Cell {
  current: Definition.Resource
  /** The resource-wide steps, once they have joined the actions: an action that is built later gets them at once. */
  readonly wide?: Steps | undefined
  /** Set when the transformers are done. */
  closed?: boolean
  /** Set when the resource is defined. */
  finished?: Definition.Resource
}

type Kind = keyof Entities

const nouns: Readonly<Record<Kind, string>> = {
  attributes: "attribute",
  actions: "action",
  identities: "identity",
  indexes: "index",
  relationships: "relationship",
  aggregates: "aggregate",
  calculations: "calculation"
}

const toEntity = (kind: Kind, name: string, input: Entities[Kind], origin: Origin, cell: Cell): object => {
  const { addedBy } = origin
  if (kind === "attributes") return toAttribute(name, input as Attribute.Input, origin)
  if (kind === "actions" && !Predicate.hasProperty(input, "name")) {
    const action = toAction(name, input, origin)
    return cell.wide === undefined ? action : withWideSteps(action, cell.wide, cell.current)
  }
  if (kind === "actions") {
    const copy = input as Definition.Action
    const known = new Set<Step>(
      Object.values(cell.current.actions).flatMap(({ changes, hooks }) => [...changes, ...hooks])
    )
    const credited = <S extends Step>(step: S): S => (known.has(step) ? step : { ...step, addedBy })
    return { ...copy, name, changes: copy.changes.map(credited), hooks: copy.hooks.map(credited), addedBy }
  }
  if (kind === "identities" || kind === "indexes") return { name, attributes: input, addedBy }
  return { ...(input as object), ...(kind === "relationships" && { hops: [] }), name, addedBy }
}

const insert = <A>(list: ReadonlyArray<A>, item: A, position: "first" | "last" | undefined): ReadonlyArray<A> =>
  position === "first" ? [item, ...list] : [...list, item]

/** The draft through which one extension edits a resource. */
export const makeDraft = (cell: Cell, addedBy: string, report: (problem: Report) => void): Draft => {
  const update = (parts: Partial<Definition.Resource>): void => {
    if (cell.closed === true) throw new Error("a draft cannot be changed once the transformers have run")
    const next = { ...cell.current, ...parts }
    const primaryKey = Object.values(next.attributes).find((attribute) => attribute.primaryKey)?.name ?? ""
    cell.current = { ...next, primaryKey }
  }
  const accepts = (path: Report["path"], mistakes: ReadonlyArray<Report>): boolean => {
    for (const mistake of mistakes) {
      report({
        ...mistake,
        path: [...path, ...mistake.path],
        message: `from extension "${addedBy}": ${mistake.message}`
      })
    }
    return mistakes.length === 0
  }
  const fits = (path: Report["path"], schema: Schema.ConstraintDecoder<unknown>, value: unknown): boolean =>
    accepts(path, mistakesIn(schema, value))
  const exists = (kind: Kind, name: string, verb: string): boolean => {
    if (Object.hasOwn(cell.current[kind], name)) return true
    const unknown = unknownName([kind, name], nouns[kind], name, Object.keys(cell.current[kind]))
    report({ ...unknown, message: `extension "${addedBy}" cannot ${verb} it: ${unknown.message}` })
    return false
  }
  const put = (kind: Kind, name: string, input: Entities[Kind]): void =>
    update({
      [kind]: {
        ...cell.current[kind],
        [name]: toEntity(kind, name, input, { path: [kind, name], report, addedBy }, cell)
      }
    })
  const editSteps = (name: string, edit: (action: Definition.Action) => Partial<Definition.Action>): void => {
    if (!exists("actions", name, "change")) return
    const action = cell.current.actions[name]!
    update({ actions: { ...cell.current.actions, [name]: { ...action, ...edit(action) } } })
  }
  return {
    get definition() {
      return cell.current
    },
    owner() {
      if (cell.finished !== undefined) return makeResource(cell.finished)
      throw new Error("draft.owner was called before the resource was defined")
    },
    add(kind, name, entity) {
      const taken = own<Definition.Attributed>(cell.current[kind], name)
      if (taken === undefined) return put(kind, name, entity)
      const holder = taken.addedBy === undefined ? "the resource" : `extension "${taken.addedBy}"`
      report({
        path: [kind, name],
        message: `extension "${addedBy}" adds this ${nouns[kind]}, but ${holder} has it already.`
      })
    },
    replace(kind, name, entity) {
      if (exists(kind, name, "replace")) put(kind, name, entity)
    },
    remove(kind, name) {
      if (!exists(kind, name, "remove")) return
      const { [name]: _, ...rest } = cell.current[kind]
      update({ [kind]: rest })
    },
    addStep(action, step, position) {
      if (!fits(["actions", action], AnyStep, step) || !accepts(["actions", action], mistakesOf(step))) return
      editSteps(action, ({ changes, hooks }) =>
        isChangePhase(step.phase)
          ? { changes: insert(changes, { ...(step as Definition.Change), addedBy }, position) }
          : { hooks: insert(hooks, { ...(step as Definition.Hook), addedBy }, position) }
      )
    },
    removeSteps: (action, which) =>
      editSteps(action, ({ changes, hooks }) => ({
        changes: changes.filter((step) => !which(step)),
        hooks: hooks.filter((step) => !which(step))
      })),
    addPolicy(policy, position) {
      const { addedBy: _, ...data } = policy as Definition.Policy
      if (!fits(["policies"], Policy, data)) return
      update({ policies: insert(cell.current.policies, { ...data, addedBy }, position) })
    },
    removePolicies: (which) => update({ policies: cell.current.policies.filter((policy) => !which(policy)) }),
    addResource(resource) {
      if (fits(["extensions"], AnyResource, resource))
        update({ resources: [...new Set([...cell.current.resources, resource])] })
    },
    addQueue: (queue) => update({ queues: [...new Set([...cell.current.queues, queue])] }),
    store: ({ key }, value) => update({ data: { ...cell.current.data, [key]: value } }),
    report
  }
}
