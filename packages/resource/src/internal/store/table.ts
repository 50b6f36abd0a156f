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
  /** The select list under an alias. It has null in the positions that are `known`. */
  readonly columns: (alias: string, known?: ReadonlyArray<number>) => string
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
  // Copying an object of the right shape is faster than adding its fields one by one.
  const blank = Object.fromEntries(attributes.map(({ name }) => [name, null]))
  const lists = new Map<string, string>()
  return {
    name: quote(resource.table),
    attributes,
    inserted: attributes.filter((attribute) => !attribute.generated),
    key: resource.attributes[resource.primaryKey]!,
    sensitive: attributes.some((attribute) => attribute.sensitive),
    columns: (alias, known) => {
      const key = known === undefined ? alias : `${alias} ${known.join()}`
      let list = lists.get(key)
      if (list === undefined) {
        const select = ({ column }: Definition.Attribute, index: number): string =>
          known?.includes(index) === true ? "NULL::text" : codecs[index]!.select(`${alias}.${quote(column)}`)
        lists.set(key, (list = attributes.map(select).join(", ")))
      }
      return list
    },
    decode: (wire, start = 0) => {
      const record: Record<string, unknown> = { ...blank }
      for (let index = 0; index < attributes.length; index++) {
        const text = wire[start + index] ?? null
        if (text !== null) record[attributes[index]!.name] = codecs[index]!.parse(text)
      }
      return protect(record)
    },
    protect
  }
})
