import { Predicate, Schema } from "effect"
import type * as Attribute from "../../Attribute.ts"
import type * as Definition from "../../Definition.ts"
import type * as Extension from "../../Extension.ts"
import type * as Resource from "../../Resource.ts"
import { AttributeTypeId, ExtensionTypeId, ResourceTypeId } from "../typeIds.ts"

const option = <S extends Schema.Top>(schema: S, description: string): Schema.optional<S> =>
  Schema.optional(schema).annotate({ description })

const required = <S extends Schema.Top>(schema: S, description: string): S["Rebuild"] =>
  schema.annotateKey({ description })

export const declared = <A>(expected: string, is: (value: unknown) => boolean): Schema.declare<A> =>
  Schema.declare((value): value is A => is(value), { expected })

export const callback = <F>(expected = "a function"): Schema.declare<F> => declared(expected, Predicate.isFunction)

const named = <S extends Schema.Top>(schema: S): Schema.$Record<Schema.String, S> =>
  Schema.Record(Schema.String, schema)

export const Names = Schema.Array(Schema.String)
const Keys = Names.check(Schema.isMinLength(1))
export const Data = named(Schema.Unknown)
const Kinds = Schema.Array(Schema.Literals(["create", "read", "update", "destroy", "generic"]))
const Description = option(Schema.String, "Text for people who introspect the definition.")

export const isAttribute = (value: unknown): value is Attribute.Attribute =>
  Predicate.hasProperty(value, AttributeTypeId)

const Field = declared<Attribute.Input>(
  "a Schema or an Attribute",
  (value) => Schema.isSchema(value) || (isAttribute(value) && Schema.isSchema(value.schema))
)

export const AttributeOptions = Schema.Struct({
  default: option(Schema.Unknown, "A value, or a function of the action's time, for a create that leaves it out."),
  onUpdate: option(callback<(now: Date) => unknown>(), "Computes the value on every update."),
  nullable: option(Schema.Boolean, "Allows null, which is then the default."),
  primaryKey: option(Schema.Boolean, "Makes it the primary key. A resource has exactly one."),
  generated: option(Schema.Boolean, "The database chooses the value."),
  readOnly: option(Schema.Boolean, "No action may accept it."),
  sensitive: option(Schema.Boolean, "Keeps the value out of errors, logs, spans and messages."),
  trim: option(Schema.Boolean, "False keeps white space at the ends of text input."),
  caseInsensitive: option(Schema.Boolean, "Compares text without regard to case."),
  column: option(Schema.NonEmptyString, "The column's name. By default, the attribute's name in snake case."),
  columnType: option(Schema.NonEmptyString, "The column's SQL type, where it differs from Rowan's choice."),
  description: Description
})

const hasPhase = (value: unknown, test: (phase: unknown) => boolean): boolean =>
  Predicate.hasProperty(value, "phase") &&
  Predicate.hasProperty(value, "run") &&
  Predicate.isFunction(value.run) &&
  test(value.phase)

const hookPhases: Readonly<Record<Definition.Hook["phase"], true>> = {
  beforeAction: true,
  beforeWrite: true,
  beside: true,
  afterAction: true,
  committed: true,
  afterCommit: true,
  afterTransaction: true
}

const isHookPhase = (phase: unknown): boolean => Object.hasOwn(hookPhases, String(phase))

export const isChangePhase = (phase: unknown): boolean => phase === "declare" || phase === "change"

const Changes = Schema.Array(
  declared<Definition.Change>("a Change or a Validation", (value) => hasPhase(value, isChangePhase))
)
const Hooks = Schema.Array(declared<Definition.Hook>("a Hook", (value) => hasPhase(value, isHookPhase)))

export const AnyStep = declared(
  `a step with \`run\` and one of the phases declare, change, ${Object.keys(hookPhases).join(", ")}`,
  (value) => hasPhase(value, (phase) => isChangePhase(phase) || isHookPhase(phase))
)

const common = <const Kind extends Definition.ActionKind>(kind: Kind) => ({
  kind: Schema.Literal(kind),
  description: Description,
  arguments: option(named(Field), "Input that is not an attribute."),
  validations: option(Changes, "Validations of this action."),
  hooks: option(Hooks, "Hooks of this action.")
})

const writing = {
  accept: option(Names, "The attributes that the caller may set."),
  set: option(Data, "Values for attributes, set before the policies run."),
  changes: option(Changes, "Changes of this action.")
}

export const Action = Schema.Union([
  Schema.Struct({
    ...common("create"),
    ...writing,
    upsert: option(
      Schema.Struct({
        identity: required(Schema.String, "The identity that finds the stored record."),
        update: option(Names, "The attributes that input and `set` may overwrite. By default, all.")
      }),
      "Updates the record that has the same identity, if there is one."
    )
  }),
  Schema.Struct({ ...common("update"), ...writing }),
  Schema.Struct({
    ...common("destroy"),
    ...writing,
    soft: option(Schema.Boolean, "Keeps the row and writes the action's changes to it.")
  }),
  Schema.Struct({
    ...common("read"),
    primary: option(Schema.Boolean, "Serves `get`, loads and counts. By default, the first read action does."),
    filter: option(Data, "Holds for every record that the action returns."),
    sort: option(named(Schema.Literals(["asc", "desc"])), "The order, unless the caller gives one.")
  }),
  Schema.Struct({
    ...common("generic"),
    returns: option(declared<Schema.Top>("a Schema", Schema.isSchema), "Describes the result."),
    transaction: option(Schema.Boolean, "False runs it outside a transaction."),
    run: required(callback<NonNullable<Definition.Action["run"]>>(), "Does the work.")
  })
]).annotate({ expected: "an action from the builder, such as action.create()" })

const Thunk = callback<() => Resource.Any>("a function that returns the resource")
const Other = required(Thunk, "Returns the other resource.")
const Via = option(Schema.String, "The `belongsTo` that leads back here, if there are several.")
const Children = named(Schema.Union([Thunk, Schema.Struct({ resource: Other, via: Via })]))

const PolicyData = Schema.Struct({
  bypass: Schema.Boolean,
  actions: Schema.optional(Names),
  kinds: Schema.optional(Kinds),
  rules: Schema.Array(
    declared<Definition.Rule>(
      "a rule, such as Policy.allowIf(Policy.always)",
      (value) => Predicate.hasProperty(value, "check") && Predicate.hasProperty(value.check, "kind")
    )
  )
})

export const Policy = declared<typeof PolicyData.Encoded>(
  "a policy, such as Policy.forActions([...], [...])",
  (value) => Predicate.hasProperty(value, "bypass")
).pipe(Schema.decodeTo(PolicyData))

export const Extensions = Schema.Array(
  declared<Extension.Any>("an extension, as a call of extension() returns", (value) =>
    Predicate.hasProperty(value, ExtensionTypeId)
  )
)

/** The keys of a definition that belong to no extension. */
export const Core = Schema.Struct({
  description: Description,
  table: option(Schema.NonEmptyString, "The table's name. By default, the resource's name in snake case."),
  extensions: option(Extensions, "The extensions, in any order."),
  attributes: required(named(Field), "The attributes, by name."),
  identities: option(named(Keys), "Unique keys, by name."),
  indexes: option(named(Keys), "Indexes beyond those that keys, identities and `belongsTo` get."),
  belongsTo: option(
    named(
      Schema.Union([
        Thunk,
        Schema.Struct({
          resource: Other,
          optional: option(Schema.Boolean, "Allows a record without a parent."),
          onDelete: option(
            Schema.Literals(["restrict", "cascade", "setNull"]),
            "What the database does with this record when its parent is deleted. By default, `restrict`."
          ),
          attribute: option(Schema.String, "The foreign key. By default, the relationship's name and `Id`.")
        })
      ])
    ),
    "Parents. Each adds a UUID foreign key, unless the resource declares that attribute itself."
  ),
  hasOne: option(Children, "Resources of which at most one record belongs to this one."),
  hasMany: option(Children, "Resources whose records belong to this one."),
  manyToMany: option(
    named(
      Schema.Struct({
        resource: Other,
        through: required(Thunk, "Returns the join resource, which belongs to both sides."),
        via: Via,
        to: option(Schema.String, "The join resource's `belongsTo` that leads to the other side, if there are several.")
      })
    ),
    "Relationships through a join resource."
  ),
  aggregates: option(
    named(
      Schema.Struct({
        count: option(Schema.String, "The relationship whose records to count."),
        exists: option(Schema.String, "The relationship to look for a record in."),
        sum: option(Schema.String, "What to add up, as `relationship.attribute`."),
        min: option(Schema.String, "What to take the least of, as `relationship.attribute`."),
        max: option(Schema.String, "What to take the greatest of, as `relationship.attribute`."),
        filter: option(Data, "Which related records take part.")
      })
    ),
    "Figures over related records, which a query can load and filter by."
  ),
  calculations: option(
    named(
      Schema.Union([
        callback<Definition.Calculation["calculate"]>(),
        Schema.Struct({
          load: required(Names, "The relationships and aggregates that it needs."),
          calculate: required(callback<Definition.Calculation["calculate"]>(), "Computes the value from the record.")
        })
      ])
    ),
    "Values computed from the record, which a query can load."
  ),
  actions: option(
    callback<(builder: unknown) => unknown>("a function, such as (action) => ({ read: action.read() })"),
    "Takes the action builder and returns the actions, by name."
  ),
  changes: option(Changes, "Changes for every create and update, or for the actions in their `on`."),
  validations: option(Changes, "Validations for every create and update, or for the actions in their `on`."),
  hooks: option(Hooks, "Hooks for every create, update and destroy, or for the actions in their `on`."),
  policies: option(Schema.Array(Policy), "Who may run which action. With none, anyone may.")
})

export const AnyResource = declared<Resource.Any>("a resource", (value) => Predicate.hasProperty(value, ResourceTypeId))

const operational = option(Schema.Boolean, "Its members cannot opt out of messages.")

export const Audience = Schema.Union([
  Schema.Struct({ filter: required(Data, "The users who match this filter."), operational }),
  Schema.Struct({ relationship: required(Schema.String, "Those whom this path leads to."), operational }),
  Schema.Struct({ attribute: required(Schema.String, "The user whose id is in this attribute."), operational }),
  Schema.Struct({ resolve: required(callback<never>(), "Returns users, their ids or other recipients."), operational }),
  Schema.Struct({ list: required(Schema.Array(Schema.Unknown), "Users, their ids or other recipients."), operational })
])

/** The options of `Domain.make`. */
export const Domain = Schema.Struct({
  resources: required(Schema.Array(AnyResource), "The domain's resources."),
  users: option(AnyResource, "The resource whose records are the actors and recipients."),
  audiences: option(named(Audience), "Groups of recipients, by name.")
})

/** The options of `Domain.layer`. */
export const LayerOptions = Schema.Struct({
  migrate: option(
    Schema.Union([
      Schema.Literal("auto"),
      Schema.Struct({ directory: required(Schema.NonEmptyString, "The folder whose pending SQL files are run.") })
    ]),
    "How the tables are brought up to date. Left out, they are only checked."
  )
})
