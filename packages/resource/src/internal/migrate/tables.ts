/** From a domain to the tables that it needs. */
import { Array as Arr, Result } from "effect"
import { createHash } from "node:crypto"
import type * as Definition from "../../Definition.ts"
import { MigrationError } from "../../Errors.ts"
import { codecOf } from "../store/codec.ts"
import { constraintName } from "../store/names.ts"
import { bookkeeping } from "./format.ts"
import { type Column, type ForeignKey, type Index, sameIndex, sameLink, startsWith, type Table } from "./snapshot.ts"
import { bare, isInteger, sameType } from "./sqlTypes.ts"
import { literal } from "./steps.ts"

type Resources = ReadonlyArray<Definition.Resource>
type Report = (problem: string) => void

/** Takes `name`, or where something else has it, the same name with a mark that depends on `owner`. */
export const claim = (taken: Set<string>, name: string, owner: string): string => {
  let free = name
  for (let attempt = 0; taken.has(free) || Buffer.byteLength(free) > 63; attempt++) {
    const start = Array.from(name)
    while (Buffer.byteLength(start.join("")) > 54) start.pop()
    free = `${start.join("")}_${createHash("sha256").update(`${owner}/${name}/${attempt}`).digest("hex").slice(0, 8)}`
  }
  taken.add(free)
  return free
}

const chosenByDatabase = new Map(
  Object.entries({ uuid: "gen_random_uuid()", timestamptz: "now()", timestamp: "now()" })
)

const defaultOf = (attribute: Definition.Attribute, type: string): string | null => {
  const isStatic = attribute.default !== undefined && typeof attribute.default !== "function"
  const text = isStatic ? codecOf(attribute).text(attribute.default) : null
  if (attribute.generated && isInteger(type)) return null
  if (text === null) return attribute.generated ? (chosenByDatabase.get(bare(type)) ?? null) : null
  return bare(type) === "boolean" || (isInteger(type) && /^\d+$/.test(text)) ? text : literal(text)
}

const columnOf = (attribute: Definition.Attribute): Column => {
  const { column: name, generated, nullable } = attribute
  const type = /^(small|big)?serial\d?$/i.test(attribute.type.sql) ? bare(attribute.type.sql) : attribute.type.sql
  return {
    name,
    type,
    nullable: nullable && !(generated && isInteger(type)),
    generated,
    default: defaultOf(attribute, type)
  }
}

const describe = ({ generated, nullable, type }: Column): string =>
  `${generated ? "generated " : ""}${nullable ? "nullable" : "required"} ${type}`

const columnsOf = (resources: Resources, report: Report): ReadonlyArray<Column> => {
  const uses = resources.flatMap((resource) =>
    Object.values(resource.attributes).map((attribute) => ({ resource, column: columnOf(attribute) }))
  )
  return [...new Set(uses.map(({ column }) => column.name))].map((name) => {
    const all = uses.filter(({ column }) => column.name === name)
    const { column: first, resource } = all[0]!
    const other = all.find(
      ({ column }) =>
        !sameType(column.type, first.type) || column.nullable !== first.nullable || column.generated !== first.generated
    )
    if (other !== undefined) {
      report(
        `column "${name}" is a ${describe(first)} in "${resource.name}" and a ${describe(other.column)} in "${other.resource.name}". Declare it the same way in both.`
      )
    }
    // Each resource writes its own default, so they may differ. The column then has none.
    const defaults = new Set(all.flatMap(({ column }) => column.default ?? []))
    const merged = { ...first, default: defaults.size === 1 ? [...defaults][0]! : null }
    const unaware = resources.find(
      (candidate) =>
        !all.some((use) => use.resource === candidate) &&
        Object.values(candidate.actions).some(({ kind }) => kind === "create")
    )
    if (unaware !== undefined && !merged.nullable && !merged.generated && merged.default === null) {
      report(
        `column "${name}" is required by "${resource.name}", but "${unaware.name}" creates rows without it. Make it nullable, or give it a static default.`
      )
    }
    return merged
  })
}

const foreignKeysOf = (resources: Resources, domain: Definition.Domain, report: Report): ReadonlyArray<ForeignKey> => {
  const found = new Map<string, { readonly key: ForeignKey; readonly origin: string }>()
  const taken = new Set<string>()
  for (const resource of resources) {
    for (const { hops, kind, name, onDelete = "restrict" } of Object.values(resource.relationships)) {
      const [hop] = hops
      if (kind !== "belongsTo" || hop === undefined) continue
      const { column } = resource.attributes[hop.from]!
      const parent = domain.resources[hop.resource]!
      const link = { name: "", column, parent: parent.table, parentColumn: parent.attributes[hop.to]!.column, onDelete }
      const origin = `${resource.name}.${name} (to "${parent.table}", onDelete "${onDelete}")`
      const earlier = found.get(column)
      if (earlier === undefined) {
        const key = { ...link, name: claim(taken, constraintName(resource.table, column, "fkey"), column) }
        found.set(column, { key, origin })
      } else if (!sameLink(earlier.key, link) || earlier.key.onDelete !== onDelete) {
        report(`column "${column}" is the foreign key of both ${earlier.origin} and ${origin}. Make them agree.`)
      }
    }
  }
  return Array.from(found.values(), ({ key }) => key)
}

const plain = (column: string): Index["parts"] => [{ column, caseInsensitive: false }]

const indexesOf = (resources: Resources, key: string, foreignKeys: ReadonlyArray<ForeignKey>): ReadonlyArray<Index> => {
  const declared = (kind: "identities" | "indexes"): ReadonlyArray<Index> =>
    resources.flatMap((resource) =>
      Object.values(resource[kind]).map(({ attributes, name }) => ({
        name: constraintName(resource.table, name, kind === "identities" ? "key" : "idx"),
        unique: kind === "identities",
        parts: attributes
          .map((attribute) => resource.attributes[attribute]!)
          .map(({ caseInsensitive, column }) => ({ column, caseInsensitive }))
      }))
    )
  const implied = foreignKeys.map(({ column }) => ({
    name: constraintName(resources[0]!.table, column, "idx"),
    unique: false,
    parts: plain(column)
  }))
  const primary = { name: "", unique: true, parts: plain(key) }
  const all = Arr.dedupeWith([primary, ...declared("identities"), ...declared("indexes"), ...implied], sameIndex)
  return all
    .filter((index) => index.unique || !all.some((other) => other !== index && startsWith(other, index.parts)))
    .slice(1)
}

/** The domain's tables by name. Resources that share a table are merged. */
export const tablesOf = (domain: Definition.Domain): Result.Result<ReadonlyArray<Table>, MigrationError> => {
  const all = Object.values(domain.resources).toSorted((a, b) => (a.name < b.name ? -1 : 1))
  const names = [...new Set(all.map(({ table }) => table))].toSorted()
  // Tables and indexes have one namespace.
  const taken = new Set([...names, ...bookkeeping])
  const problems: Array<string> = []
  const tables = names.map((name): Table => {
    const report: Report = (problem) => void problems.push(`  table "${name}": ${problem}`)
    const resources = all.filter(({ table }) => table === name)
    if (bookkeeping.includes(name)) report("Rowan keeps this name for itself. Set another with `table`.")
    const keys = resources.map((resource) => resource.attributes[resource.primaryKey]!.column)
    if (new Set(keys).size > 1) {
      const claims = resources.map((resource, i) => `"${keys[i]}" in "${resource.name}"`)
      report(`the primary key is ${claims.join(" and ")}. Use the same column.`)
    }
    const foreignKeys = foreignKeysOf(resources, domain, report)
    return {
      name,
      columns: columnsOf(resources, report),
      primaryKey: { name: claim(taken, `${name}_pkey`, name), column: keys[0]! },
      indexes: indexesOf(resources, keys[0]!, foreignKeys).map((index) => ({
        ...index,
        name: claim(taken, index.name, name)
      })),
      foreignKeys
    }
  })
  if (problems.length === 0) return Result.succeed(tables)
  const message = `The resources of domain "${domain.name}" do not fit their tables:\n${problems.join("\n")}`
  return Result.fail(new MigrationError({ message }))
}
