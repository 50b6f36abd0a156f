/** The object that `Resource.make` returns: the boundary between the typed DSL and the untyped pipeline. */
import { Clock, Effect, Record, Result, Schema, Stream } from "effect"
import type * as Definition from "../../Definition.ts"
import type { Any as AnyResource, BulkOptions, CallOptions } from "../../Resource.ts"
import { own } from "../define/freeze.ts"
import { unknownName } from "../define/problems.ts"
import { memoize } from "../memoize.ts"
import * as reads from "../read/reads.ts"
import { ResourceTypeId } from "../typeIds.ts"
import { can } from "./ask.ts"
import { type BulkRequest, runBulk } from "./bulk.ts"
import { type Call, withCall } from "./call.ts"
import { Caller } from "./caller.ts"
import { runGeneric } from "./generic.ts"
import { decodeInput, inputSchema, noArguments } from "./input.ts"
import { type ActionPlan, invalid, planAction } from "./plan.ts"
import { runSingle } from "./single.ts"
import { change, declare } from "./steps.ts"

type Run = Effect.Effect<unknown, unknown>

const buildChangeset = Effect.fnUntraced(function* (
  plan: ActionPlan,
  given: unknown,
  { context = noArguments, stored }: CallOptions & { readonly stored?: Definition.Row } = {}
): Effect.fn.Return<unknown, unknown> {
  const input = decodeInput(plan, given)
  if (Result.isFailure(input)) return yield* invalid(plan, input.failure)
  if (plan.action.kind !== "create" && stored === undefined) {
    return yield* invalid(plan, [{ path: [], message: "a changeset for this action needs the `stored` record" }])
  }
  const occasion = { plan, caller: yield* Caller, context, now: new Date(yield* Clock.currentTimeMillis) }
  const changeset = yield* declare(occasion, input.success, stored, stored)
  yield* change(plan, changeset)
  return changeset
})

const build = (definition: Definition.Resource): AnyResource => {
  const invoke = <A>(
    action: string | undefined,
    options: CallOptions | undefined,
    run: (call: Call) => Effect.Effect<A, unknown>
  ): Effect.Effect<A, unknown> =>
    withCall(resource, action, options?.context, (call) => call.plan.telemetry(Effect.suspend(() => run(call))))

  const run = (
    action: string,
    options: CallOptions & { readonly target?: unknown; readonly input?: unknown } = {}
  ): Run =>
    invoke(action, options, (call): Run => {
      const { kind } = call.plan.action
      if (kind === "read") return reads.list(call, options.input)
      return kind === "generic" ? runGeneric(call, options.input) : runSingle(call, options.target, options.input)
    })
  const bulk = (action: string, options: BulkOptions & BulkRequest): Run =>
    invoke(action, options, (call) => runBulk(call, options))

  const readers = (action: string | undefined): object => ({
    page: (options?: unknown) => invoke(action, undefined, (call) => reads.page(call, options)),
    stream: (options?: unknown) => Stream.unwrap(invoke(action, undefined, (call) => reads.stream(call, options))),
    count: (options?: unknown) => invoke(action, undefined, (call) => reads.count(call, options)),
    exists: (options?: unknown) => invoke(action, undefined, (call) => reads.exists(call, options)),
    aggregate: (kind: "sum", attribute: string, options?: unknown) =>
      invoke(action, undefined, (call) => reads.aggregate(call, kind, attribute, options))
  })

  const actionNamed = (name: string): Definition.Action => {
    const action = own(definition.actions, name)
    if (action !== undefined) return action
    throw new TypeError(
      `Resource "${definition.name}" has ${unknownName([], "action", name, Object.keys(definition.actions)).message}`
    )
  }
  const inputOf = memoize((action: Definition.Action) => inputSchema(definition, action))
  const offline = memoize((action: Definition.Action) => planAction(resource, definition, action, undefined))

  const runner = (action: Definition.Action): unknown => {
    const { kind, name } = action
    const call =
      kind === "update" || kind === "destroy"
        ? (target: unknown, input?: unknown, options?: CallOptions) => run(name, { ...options, target, input })
        : (input?: unknown, options?: CallOptions) => run(name, { ...options, input })
    return Object.defineProperty(Object.assign(call, kind === "read" && readers(name)), "input", {
      get: () => inputOf(action)
    })
  }
  const bulkRunner = ({ kind, name }: Definition.Action): unknown =>
    kind === "create"
      ? (inputs: unknown, options?: BulkOptions) => bulk(name, { ...options, inputs })
      : (targets: unknown, input?: unknown, options?: BulkOptions) => bulk(name, { ...options, targets, input })

  const writing = Record.filter(definition.actions, ({ kind }) => kind !== "read" && kind !== "generic")
  const visible = Record.filter(definition.attributes, ({ sensitive }) => !sensitive)
  const resource = Object.freeze({
    [ResourceTypeId]: definition,
    name: definition.name,
    schema: Schema.Struct(Record.map(visible, ({ schema }) => schema)),
    actions: Object.freeze(Record.map(definition.actions, runner)),
    bulk: Object.freeze(Record.map(writing, bulkRunner)),
    ...readers(undefined),
    run,
    runBulk: bulk,
    inputOf: (action: string) => inputOf(actionNamed(action)),
    read: (options?: unknown) => invoke(undefined, undefined, (call) => reads.list(call, options)),
    get: (id: unknown, options?: unknown) => invoke(undefined, undefined, (call) => reads.get(call, id, options)),
    getBy: (identity: string, values: unknown, options?: unknown) =>
      invoke(undefined, undefined, (call) => reads.getBy(call, identity, values, options)),
    load: (records: unknown, load: unknown) =>
      withCall(resource, undefined, undefined, (call) => reads.load(call, records, load)),
    can: (action: string, ...about: ReadonlyArray<unknown>) =>
      withCall(resource, action, undefined, (call) => can(call, about)),
    changeset: (action: string, input: unknown, options?: CallOptions) =>
      Effect.suspend(() => buildChangeset(offline(actionNamed(action)), input, options))
  }) as unknown as AnyResource
  return resource
}

export const makeResource: (definition: Definition.Resource) => AnyResource = memoize(build)
