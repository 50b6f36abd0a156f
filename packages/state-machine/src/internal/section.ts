import { type Definition, Extension } from "@rowanjs/resource"
import { Duration, Option, Schema } from "effect"
import type { CallbackContext, GuardContext } from "./declaration.ts"

const option = <S extends Schema.Top>(schema: S, description: string): Schema.optional<S> =>
  Schema.optional(schema).annotate({ description })

const required = <S extends Schema.Top>(schema: S, description: string): S["Rebuild"] =>
  schema.annotateKey({ description })

const oneOrMore = <S extends Schema.Top>(schema: S): Schema.Union<readonly [S, Schema.$Array<S>]> =>
  Schema.Union([schema, Schema.Array(schema).check(Schema.isMinLength(1))])

/** A shorthand for one or several, as a list. */
export const listOf = <A>(value: A | ReadonlyArray<A> | undefined): ReadonlyArray<A> =>
  value === undefined ? [] : Array.isArray(value) ? value : [value as A]

const Name = Schema.NonEmptyString
const Description = option(Schema.String, "Text for people who introspect the machine.")

const Check = Extension.callback<(record: Definition.Row, context: GuardContext) => unknown>()

const Guard = Schema.Union([
  Check,
  Schema.Struct({
    check: required(Check, "Answers with a boolean, or an Effect of one."),
    name: option(Name, "What charts and descriptions call the guard."),
    reason: option(
      Schema.Union([Schema.String, Extension.callback<(record: Definition.Row) => string>()]),
      "What a refusal says: text, or a function of the record."
    )
  })
])

const Callbacks = oneOrMore(Extension.callback<(record: Definition.Row, context: CallbackContext) => unknown>())

const guards = (what: string) => ({
  if: option(oneOrMore(Guard), `Guards that must all hold ${what}.`),
  unless: option(oneOrMore(Guard), `Guards of which none may hold ${what}.`)
})

const century = 100 * 365 * 86_400_000

const Timeout = Schema.declare(
  (value): value is Duration.Input =>
    Option.exists(
      Duration.fromInput(value as Duration.Input),
      (duration) => Duration.toMillis(duration) > 0 && Duration.toMillis(duration) <= century
    ),
  { expected: 'a duration above zero and up to 100 years, such as "30 minutes"' }
)

const Transition = Schema.Struct({
  action: required(oneOrMore(Name), 'The update or upsert that moves the record, a list of them, or "*" for any.'),
  from: required(
    Schema.Union([
      oneOrMore(Name),
      Schema.Struct({ except: required(oneOrMore(Name), "The states that the transition does not leave from.") })
    ]),
    'A state, a list, "*" for every state, or `{ except }`. A parent stands for its children.'
  ),
  to: option(oneOrMore(Name), "A state, or a list from which a change picks. Left out, the record keeps its state."),
  completed: option(
    Schema.Union([Schema.Literal("all"), Schema.Array(Name).check(Schema.isMinLength(1))]),
    'The steps that must be complete, counting the one that the action completes: a list, or "all".'
  ),
  decision: option(oneOrMore(Name), "The decisions of the action's step for which the transition is taken."),
  ...guards("for the transition to be taken"),
  before: option(Callbacks, "Runs before the write."),
  after: option(Callbacks, "Runs after the write, in its transaction."),
  description: Description
})

const Step = Schema.Struct({
  action: required(Name, "The update action that completes the step, and gives it its name."),
  participant: required(
    Schema.Union([
      Name,
      Schema.Struct({
        name: required(Name, "What charts and stored steps call the participant."),
        is: required(
          Extension.callback<(actor: Definition.Row, record: Definition.Row) => boolean>(),
          "Whether an actor is this participant."
        )
      })
    ]),
    "Who completes the step: a `belongsTo` relationship that leads to the actor, or `{ name, is }`."
  ),
  decisions: option(Schema.Array(Name).check(Schema.isMinLength(1)), "Decisions, one of which must be given."),
  description: Description
})

const State = Schema.Struct({
  initial: option(Name, "For a parent: the child that entering it enters. By default, its first."),
  ...guards("for a record to enter the state"),
  beforeEnter: option(Callbacks, "Runs before the write that enters the state."),
  afterEnter: option(Callbacks, "Runs after the write that enters the state."),
  beforeLeave: option(Callbacks, "Runs before the write that leaves the state."),
  afterLeave: option(Callbacks, "Runs after the write that leaves the state."),
  timeout: option(Timeout, "How long a record may stay before the state's exit is taken."),
  exit: option(
    Schema.Union([
      Name,
      Schema.Struct({ action: required(Name, "The action to run."), to: required(Name, "The state to ask it for.") })
    ]),
    "The action that a timeout or `takeExit` runs. By default, that of the first transition out of the state."
  ),
  steps: option(Schema.Array(Step), "Work that participants complete while the record is in the state."),
  parallel: option(Schema.Boolean, "Lets the steps be completed in any order."),
  description: Description
})

const Event = Schema.Struct({
  ...guards("for the action to take any transition"),
  before: option(Callbacks, "Runs first of all callbacks."),
  after: option(Callbacks, "Runs last of all callbacks."),
  description: Description
})

export const Section = Schema.Struct({
  initial: option(oneOrMore(Name), "The states in which a record may be created. By default, the first state."),
  default: option(Name, "The initial state of a create that names none. By default, the first initial state."),
  transitions: required(Schema.Array(Transition), "The ways between states. The first that applies is taken."),
  states: option(Schema.Record(Schema.String, State), "Guards, callbacks, timeouts and steps, by state."),
  events: option(Schema.Record(Schema.String, Event), "Guards and callbacks, by action."),
  history: option(Schema.Boolean, "Stores every transition in a table of its own."),
  timed: option(
    Schema.Boolean,
    "Stores when each state was entered, for metrics. Timeouts, steps, `start` and `stop` turn it on."
  ),
  description: Description
})

export type Section = typeof Section.Type
export type WrittenTransition = typeof Transition.Type
export type WrittenGuards = Pick<WrittenTransition, "if" | "unless">

/** The argument of `StateMachine.extension`. */
export const Options = Schema.Struct({
  states: required(
    Schema.Array(Name).check(Schema.isMinLength(1)),
    'The states that a record can be in. A dot nests one in a parent, as in "active.paused".'
  ),
  deprecated: option(Schema.Array(Name), "States that stored records may still have. Wildcards leave them out."),
  name: option(Name, 'Tells machines apart. The section is `<name>Machine`. By default, "state".'),
  attribute: option(Name, "The attribute that holds the state. By default, the machine's name.")
})

export type Options = typeof Options.Type
