import { Record } from "effect"
import * as Attribute from "../../Attribute.ts"
import type * as Definition from "../../Definition.ts"
import type { Report } from "../../Extension.ts"
import { snakeCase } from "../store/names.ts"
import { lenientBuilder, toAction } from "./actions.ts"
import { toAttribute } from "./attributes.ts"
import { isPlain, own } from "./freeze.ts"
import type { Core } from "./section.ts"

type Section = typeof Core.Type
type Reporter = (problem: Report) => void

const relationshipsOf = (core: Section, report: Reporter): Record<string, Definition.Relationship> => {
  const all: Record<string, Definition.Relationship> = {}
  for (const kind of ["belongsTo", "hasOne", "hasMany", "manyToMany"] as const) {
    for (const [name, entry] of Object.entries(core[kind] ?? {})) {
      const taken = own(all, name)
      if (taken !== undefined) report({ path: [kind, name], message: `is already defined in ${taken.kind}.` })
      const options: Partial<Definition.Relationship> & Pick<Definition.Relationship, "resource"> =
        typeof entry === "function" ? { resource: entry } : entry
      const { attribute = `${name}Id`, onDelete = "restrict", optional = false } = options
      all[name] = { ...options, ...(kind === "belongsTo" && { attribute, onDelete, optional }), name, kind, hops: [] }
    }
  }
  return all
}

const aggregatesOf = (core: Section, report: Reporter): Record<string, Definition.Aggregate> => {
  const all: Record<string, Definition.Aggregate> = {}
  for (const [name, entry] of Object.entries(core.aggregates ?? {})) {
    const [kind, ...others] = (["count", "exists", "sum", "min", "max"] as const).filter(
      (key) => entry[key] !== undefined
    )
    if (kind === undefined || others.length > 0) {
      report({ path: ["aggregates", name], message: "needs exactly one of count, exists, sum, min and max." })
      continue
    }
    const [relationship = "", ...rest] = entry[kind]!.split(".")
    all[name] = {
      name,
      kind,
      relationship,
      attribute: rest.length > 0 ? rest.join(".") : undefined,
      filter: entry.filter
    }
  }
  return all
}

const actionsOf = (core: Section, report: Reporter): Record<string, Definition.Action> => {
  const declared = core.actions === undefined ? {} : core.actions(lenientBuilder)
  if (isPlain(declared)) {
    return Record.map(declared, (input, name) => toAction(name, input, { path: ["actions", name], report }))
  }
  report({ path: ["actions"], message: "must return an object of actions: (action) => ({ ... })." })
  return {}
}

const keysOf = (lists: Section["indexes"] = {}): Record<string, Definition.Key> =>
  Record.map(lists, (attributes, name) => ({ name, attributes }))

/** The definition as the user wrote it, before any transformer. */
export const initial = (
  subject: Pick<Definition.Resource, "name" | "location" | "extensions" | "sections">,
  core: Section,
  report: Reporter
): Definition.Resource => {
  const relationships = relationshipsOf(core, report)
  const fields: Record<string, Attribute.Input> = { ...core.attributes }
  for (const { attribute, optional = false } of Object.values(relationships)) {
    if (attribute !== undefined) fields[attribute] ??= Attribute.uuid({ nullable: optional })
  }
  const attributes = Record.map(fields, (input, name) =>
    toAttribute(name, input, { path: ["attributes", name], report })
  )
  return {
    ...subject,
    description: core.description,
    table: core.table ?? snakeCase(subject.name),
    primaryKey: Object.values(attributes).find((attribute) => attribute.primaryKey)?.name ?? "",
    attributes,
    identities: keysOf(core.identities),
    indexes: keysOf(core.indexes),
    relationships,
    aggregates: aggregatesOf(core, report),
    calculations: Record.map(core.calculations ?? {}, (entry, name) =>
      typeof entry === "function" ? { name, load: [], calculate: entry } : { name, ...entry }
    ),
    actions: actionsOf(core, report),
    policies: core.policies ?? [],
    data: {},
    resources: [],
    queues: [],
    warnings: [],
    domain: undefined
  }
}
