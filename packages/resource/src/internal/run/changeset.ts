import { SchemaAST } from "effect"
import type { Changeset } from "../../Changeset.ts"
import type * as Definition from "../../Definition.ts"
import type { Issue } from "../../Errors.ts"
import type { Any as AnyResource } from "../../Resource.ts"
import { defaultOf } from "../define/attributes.ts"
import { own } from "../define/freeze.ts"
import { unknownName } from "../define/problems.ts"
import { same } from "../filter/values.ts"
import { normalize, validate } from "../store/validate.ts"
import type { Occasion } from "./call.ts"
import type { Input } from "./input.ts"

/** The changeset, with what only the pipeline may do to it. */
export class LiveChangeset implements Changeset {
  readonly action: string
  readonly kind: Definition.ActionKind
  readonly actor: Definition.Row | undefined
  readonly context: Definition.Row
  readonly now: Date
  readonly stored: Definition.Row | undefined
  readonly issues: Array<Issue> = []
  // Private, so that a logged changeset shows no sensitive argument.
  readonly #occasion: Occasion
  readonly #arguments: Definition.Row
  readonly #given: Definition.Row | undefined
  #record: Record<string, unknown>
  /** The row as the database has it now. */
  #written: Definition.Row | undefined
  #revision = 0

  constructor(occasion: Occasion, input: Input, stored?: Definition.Row, given?: Definition.Row) {
    const { action, table } = occasion.plan
    this.action = action.name
    this.kind = action.kind
    this.actor = occasion.caller.actor
    this.context = occasion.context
    this.now = occasion.now
    this.stored = this.#written = stored
    this.#occasion = occasion
    this.#arguments = input.arguments
    this.#given = given
    this.#record = table.protect({ ...stored, ...input.attributes })
    if (action.kind === "read" || action.kind === "generic" || occasion.plan.deletes) return
    for (const attribute of table.attributes) {
      if (Object.hasOwn(input.attributes, attribute.name)) continue
      if (stored !== undefined) this.#assign(attribute, attribute.onUpdate?.(this.now))
      else if (!attribute.generated) this.#assign(attribute, defaultOf(attribute, this.now))
    }
  }

  get resource(): AnyResource {
    return this.#occasion.plan.owner
  }

  get definition(): Definition.Resource {
    return this.#occasion.plan.resource
  }

  get arguments(): Definition.Row {
    return this.#arguments
  }

  get given(): Definition.Row | undefined {
    return this.#given
  }

  get record(): Definition.Row {
    return this.#record
  }

  /** Grows with each change to the record. */
  get revision(): number {
    return this.#revision
  }

  #assign(attribute: Definition.Attribute, given: unknown): void {
    if (given === undefined) return
    const value = normalize(attribute, given)
    const issues = validate(attribute, value)
    if (issues.length > 0) return void this.issues.push(...issues)
    this.#record[attribute.name] = value
    this.#revision++
  }

  set(values: Definition.Row): void {
    const { attributes, name: resource } = this.definition
    for (const [name, value] of Object.entries(values)) {
      const attribute = own(attributes, name)
      if (attribute === undefined) {
        throw new TypeError(
          `Resource "${resource}" has ${unknownName([], "attribute", name, Object.keys(attributes)).message}`
        )
      }
      this.#assign(attribute, value)
    }
  }

  changed(attribute: string): boolean {
    return !same(this.#record[attribute] ?? null, this.stored?.[attribute] ?? null)
  }

  addIssue(field: string | ReadonlyArray<string | number>, message: string): void {
    this.issues.push({ path: typeof field === "string" ? [field] : field, message })
  }

  /** Puts attributes back to what is stored. */
  revert(which: (attribute: Definition.Attribute) => boolean): void {
    for (const attribute of this.#occasion.plan.table.attributes) {
      if (which(attribute)) this.#record[attribute.name] = this.stored?.[attribute.name]
    }
  }

  /** Adds an issue for each attribute that a new record still lacks. */
  requireAll(): void {
    if (this.kind !== "create" || this.stored !== undefined) return
    for (const { name, schema } of this.#occasion.plan.table.inserted) {
      if (this.#record[name] !== undefined || SchemaAST.isOptional(schema.ast)) continue
      if (!this.issues.some(({ path }) => path[0] === name)) this.addIssue(name, "is required")
    }
  }

  /** The attributes that differ from the row in the database. */
  unwritten(): ReadonlyArray<Definition.Attribute> {
    return this.#occasion.plan.table.attributes.filter(({ name }) => !same(this.#record[name], this.#written?.[name]))
  }

  markWritten(row: Definition.Row): void {
    this.#written = row
    this.#record = this.#occasion.plan.table.protect({ ...row })
  }
}

/** The definition, as the running domain has it, of the resource that a changeset is for. */
export const definitionOf = (changeset: Changeset): Definition.Resource => (changeset as LiveChangeset).definition
