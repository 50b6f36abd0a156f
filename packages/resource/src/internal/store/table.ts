import { Redactable } from "effect"
import type * as Definition from "../../Definition.ts"
import { memoize } from "../memoize.ts"
import { codecOf } from "./codec.ts"
import { quote } from "./names.ts"

/** A row as the database sends it: the attributes' texts in order, then whatever else was selected. */
export type Wire = ReadonlyArray<string | null>

export interface Table {
  readonly name: string
  readonly attributes: ReadonlyArray<Definition.Attribute>
  /** The attributes that an INSERT names. */
  readonly inserted: ReadonlyArray<Definition.Attribute>
  readonly key: Definition.Attribute
  readonly sensitive: boolean
  /** The select list under an alias. */
  readonly columns: (alias: string) => string
  /** `start` is where its columns begin in the row. */
  readonly decode: (wire: Wire, start?: number) => Record<string, unknown>
  /** Makes a record print without its sensitive attributes, in Effect's logs and in `console.log`. */
  readonly protect: <R extends Definition.Row>(record: R) => R
}

export const protector = (attributes: ReadonlyArray<Definition.Attribute>): Table["protect"] => {
  const masks = Object.fromEntries(attributes.filter((a) => a.sensitive).map(({ name }) => [name, "<redacted>"]))
  if (Object.keys(masks).length === 0) return (record) => record
  function masked(this: Definition.Row): Definition.Row {
    return { ...this, ...masks }
  }
  const hooks = {
    [Redactable.symbolRedactable]: { value: masked },
    [Symbol.for("nodejs.util.inspect.custom")]: { value: masked }
  }
  return (record) => Object.defineProperties(record, hooks)
}

export const tableOf: (resource: Definition.Resource) => Table = memoize((resource: Definition.Resource): Table => {
  const attributes = Object.values(resource.attributes)
  const codecs = attributes.map(codecOf)
  const protect = protector(attributes)
  const lists = new Map<string, string>()
  return {
    name: quote(resource.table),
    attributes,
    inserted: attributes.filter((attribute) => !attribute.generated),
    key: resource.attributes[resource.primaryKey]!,
    sensitive: attributes.some((attribute) => attribute.sensitive),
    columns: (alias) => {
      let list = lists.get(alias)
      if (list === undefined) {
        list = attributes.map(({ column }, index) => codecs[index]!.select(`${alias}.${quote(column)}`)).join(", ")
        lists.set(alias, list)
      }
      return list
    },
    decode: (wire, start = 0) => {
      const record: Record<string, unknown> = {}
      for (let index = 0; index < attributes.length; index++) {
        const text = wire[start + index] ?? null
        record[attributes[index]!.name] = text === null ? null : codecs[index]!.parse(text)
      }
      return protect(record)
    },
    protect
  }
})
