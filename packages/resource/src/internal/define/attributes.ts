import { Result, Schema, SchemaAST } from "effect"
import type * as Attribute from "../../Attribute.ts"
import type * as Definition from "../../Definition.ts"
import type { Report } from "../../Extension.ts"
import { snakeCase } from "../store/names.ts"
import { columnType } from "./columnType.ts"
import { decode } from "./decode.ts"
import { freeze } from "./freeze.ts"
import { AttributeOptions, isAttribute } from "./section.ts"

export interface Origin {
  readonly path: Report["path"]
  readonly report: (problem: Report) => void
  readonly addedBy?: string | undefined
}

export const credit = (origin: Pick<Origin, "addedBy">): Definition.Attributed =>
  origin.addedBy === undefined ? {} : { addedBy: origin.addedBy }

const admitsNull = (ast: SchemaAST.AST): boolean =>
  SchemaAST.isUnion(ast)
    ? ast.types.some(admitsNull)
    : ["Null", "Unknown", "Any"].includes(ast._tag) ||
      (SchemaAST.isDeclaration(ast) && Schema.is(Schema.make<Schema.Codec<unknown>>(ast))(null))

/** Turns a Schema or an `Attribute` into the definition of an attribute or an argument. */
export const toAttribute = (name: string, input: Attribute.Input, origin: Origin): Definition.Attribute => {
  const decoded = decode(AttributeOptions, isAttribute(input) ? input.options : {}, origin.path)
  if (Result.isFailure(decoded)) decoded.failure.forEach(origin.report)
  const options = Result.getOrElse(decoded, (): typeof AttributeOptions.Type => ({}))
  const given = (isAttribute(input) ? input.schema : input) as Schema.Codec<unknown, unknown>
  const nullable = admitsNull(SchemaAST.toType(given.ast))
  const schema = options.nullable === true && !nullable ? Schema.NullOr(given) : given
  const type = columnType(schema.ast, options.columnType)
  const isText = !type.array && type.literals === undefined && (type.kind === "text" || type.kind === "uuid")
  return freeze({
    name,
    schema,
    column: options.column ?? snakeCase(name),
    type,
    nullable: nullable || options.nullable === true,
    primaryKey: options.primaryKey ?? false,
    generated: options.generated ?? false,
    default: options.default,
    onUpdate: options.onUpdate,
    readOnly: options.readOnly === true || options.generated === true,
    sensitive: options.sensitive ?? false,
    trim: isText && (options.trim ?? true),
    caseInsensitive: type.kind === "text" && !type.array && options.caseInsensitive === true,
    description: options.description ?? SchemaAST.resolveDescription(given.ast),
    ...credit(origin)
  })
}

/** Whether input may leave the attribute or argument out. */
export const isOmittable = (attribute: Definition.Attribute): boolean =>
  attribute.default !== undefined ||
  attribute.nullable ||
  attribute.generated ||
  SchemaAST.isOptional(attribute.schema.ast)

export const defaultOf = (attribute: Definition.Attribute, now: Date): unknown => {
  if (typeof attribute.default === "function") return (attribute.default as (now: Date) => unknown)(now)
  return attribute.default === undefined && attribute.nullable ? null : attribute.default
}
