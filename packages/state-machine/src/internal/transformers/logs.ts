/** The resources that hold history and completed steps. Their columns are stored formats: add nullable ones only. */
import { Attribute, type Definition, type Extension, Policy, Resource } from "@rowanjs/resource"
import { Schema } from "effect"
import { createHash } from "node:crypto"

const Text = Attribute.make(Schema.String, { trim: false })
const OptionalText = Attribute.make(Schema.String, { trim: false, nullable: true })

const tableName = (full: string): string => {
  if (Buffer.byteLength(full) <= 63) return full
  const start = Array.from(full)
  while (Buffer.byteLength(start.join("")) > 54) start.pop()
  return `${start.join("")}_${createHash("sha256").update(full).digest("hex").slice(0, 8)}`
}

const columns = {
  history: {
    from: Attribute.make(Schema.String, { trim: false, nullable: true, column: "from_state" }),
    to: Attribute.make(Schema.String, { trim: false, column: "to_state" }),
    action: Text,
    // Text, not literals, so that a later kind of trigger needs no migration.
    trigger: Text
  },
  steps: { state: Text, step: Text, participant: Text, decision: OptionalText }
}

/** Only the system reads a log directly. Others go through functions that first check that they can read the record. */
export const makeLog = (
  draft: Extension.Draft,
  state: Definition.Attribute,
  kind: keyof typeof columns
): Resource.Any => {
  const { attributes, name, primaryKey, table } = draft.definition
  const key = attributes[primaryKey]!
  return Resource.make(`${name}_${state.name}_${kind}`, {
    description: `The ${kind === "steps" ? "completed steps" : kind} of ${name}.${state.name}`,
    table: tableName(`${table}_${state.column}_${kind}`),
    attributes: {
      // The database counts it up while the record's row is locked, so it orders a record's entries on any node.
      id: Attribute.integerPrimaryKey(),
      recordId: Attribute.make(key.schema, { columnType: key.type.sql, trim: false }),
      at: Schema.Date,
      format: Attribute.make(Schema.Int, { columnType: "smallint", default: 1 }),
      ...(columns[kind] as {}),
      actorId: OptionalText,
      metadata: Attribute.make(Schema.Record(Schema.String, Schema.Json), { nullable: true })
    },
    belongsTo: { record: { resource: draft.owner, onDelete: "cascade" } },
    actions: (action) => ({
      append: action.create({
        accept: ["recordId", "at", "actorId", "metadata", ...(Object.keys(columns[kind]) as [])]
      }),
      read: action.read({ sort: { id: "asc" } }),
      prune: action.destroy()
    }),
    policies: [Policy.forAll([Policy.forbidIf(Policy.always)])]
  })
}
