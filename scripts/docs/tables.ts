/** Turns a Schema into tables of keys: one for itself, and one for each larger object inside it. */
import { SchemaAST } from "effect"

export interface Row {
  readonly key: string
  /** Plain words, in which `<path>` stands for a link to another table. */
  readonly type: string
  readonly required: boolean
  readonly description: string | undefined
}

export interface Table {
  /** Where the object first occurs, such as `dispatch.events[]`. */
  readonly path: string
  readonly rows: ReadonlyArray<Row>
}

const descriptionOf = ({ annotations, context }: SchemaAST.AST): string | undefined => {
  const description = context?.annotations?.["description"] ?? annotations?.["description"]
  return typeof description === "string" && description.trim() !== "" ? description : undefined
}

/** "a duration, such as …" becomes "duration". */
const nounOf = (ast: SchemaAST.AST): string => {
  const expected = ast.annotations?.["expected"]
  if (typeof expected !== "string") throw new Error("A declared Schema needs an `expected` annotation")
  return expected.split(/,| above | of up /)[0]!.replace(/\ban? /g, "")
}

const words: Partial<Record<SchemaAST.AST["_tag"], string>> = {
  String: "string",
  Number: "number",
  BigInt: "bigint",
  Boolean: "boolean",
  ObjectKeyword: "object",
  Unknown: "any value"
}

const membersOf = (ast: SchemaAST.AST): ReadonlyArray<SchemaAST.AST> =>
  ast._tag === "Union" ? ast.types.flatMap(membersOf) : ast._tag === "Undefined" ? [] : [ast]

/** The tables of an object, a list of objects or a choice of objects, outermost first. */
export const tablesOf = (root: string, schema: SchemaAST.AST): ReadonlyArray<Table> => {
  const tables = new Map<SchemaAST.AST, { readonly path: string; rows: ReadonlyArray<Row> }>()

  // Several objects are a choice, and share a table. A key is then required only if each of them requires it.
  const tableOf = (objects: ReadonlyArray<SchemaAST.Objects>, path: string): string => {
    const known = tables.get(objects[0]!)
    if (known !== undefined) return `<${known.path}>`
    const table = { path, rows: [] as ReadonlyArray<Row> }
    tables.set(objects[0]!, table)
    const all = objects.flatMap(({ propertySignatures }) => propertySignatures)
    table.rows = [...new Set(all.map(({ name }) => name))].map((name) => {
      const types = all.filter((property) => property.name === name).map(({ type }) => type)
      const key = String(name)
      return {
        key,
        type: typeOf(types[0]!, path === "" ? key : `${path}.${key}`),
        required: types.length === objects.length && !types.some(SchemaAST.isOptional),
        description: types.every(descriptionOf) ? descriptionOf(types[0]!) : undefined
      }
    })
    return `<${path}>`
  }

  const single = (ast: SchemaAST.AST, path: string): string => {
    if (ast._tag === "Literal") return `\`${JSON.stringify(ast.literal)}\``
    if (ast._tag === "Declaration") return nounOf(ast)
    if (ast._tag === "Arrays") return `list of ${grouped(typeOf(ast.rest[0]!, `${path}[]`))}`
    if (ast._tag === "Objects") {
      const value = typeOf(ast.indexSignatures[0]!.type, `${path}.NAME`)
      return value === words.Unknown ? "object" : `${value}, by name`
    }
    const word = words[ast._tag]
    if (word === undefined) throw new Error(`${path}: the reference has no word for a Schema of the kind ${ast._tag}`)
    return word
  }

  const grouped = (type: string): string => (type.includes(" or ") ? `(${type})` : type)

  const typeOf = (ast: SchemaAST.AST, path: string): string => {
    // What the user writes is the encoded side.
    const members = membersOf(ast).map((member) => member.encoding?.at(-1)?.to ?? member)
    const objects = members.filter(SchemaAST.isObjects).filter((object) => object.propertySignatures.length > 0)
    const types = members.map((member) =>
      objects.some((object) => object === member) ? tableOf(objects, path) : single(member, path)
    )
    const distinct = [...new Set(types)]
    const items = distinct.slice(0, -1).join(" or ")
    return distinct.at(-1) === `list of ${grouped(items)}` ? `${items}, or a list` : distinct.join(" or ")
  }

  typeOf(schema, root)
  return [...tables.values()]
}
