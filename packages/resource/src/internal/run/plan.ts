/** Everything about an action that can be worked out before it is called. */
import { Result } from "effect"
import type { Changeset } from "../../Changeset.ts"
import type * as Definition from "../../Definition.ts"
import { Forbidden, Invalid, type Issue } from "../../Errors.ts"
import type { Any as AnyResource } from "../../Resource.ts"
import { primaryRead } from "../define/actions.ts"
import { isOmittable } from "../define/attributes.ts"
import { bind } from "../filter/bind.ts"
import { evaluate } from "../filter/evaluate.ts"
import type { Expression } from "../filter/expression.ts"
import { parse, parseCondition } from "../filter/parse.ts"
import { referring } from "../filter/rewrite.ts"
import { type CompiledPolicy, compilePolicies } from "../policy/compile.ts"
import type { Loading } from "../read/inMemory.ts"
import { type Item, parseSelection } from "../read/selection.ts"
import { type Table, tableOf } from "../store/table.ts"
import { withDefaults } from "./input.ts"
import { lookUpName, parseLookUp } from "./lookUp.ts"
import { makeTelemetry, type Telemetry } from "./telemetry.ts"

export type Planned<S> = S & { readonly applies: (changeset: Changeset) => boolean }

type HookOf<P> = Planned<Extract<Definition.Hook, { readonly phase: P }>>

type Hooks = { readonly [P in Definition.Hook["phase"]]: ReadonlyArray<HookOf<P>> }

export interface ActionPlan {
  readonly owner: AnyResource
  readonly resource: Definition.Resource
  readonly action: Definition.Action
  readonly table: Table
  /** Accepted attributes and arguments. */
  readonly fields: ReadonlyMap<string, Definition.Attribute>
  readonly required: ReadonlyArray<string>
  readonly defaultArguments: () => Definition.Row
  readonly declared: ReadonlyArray<Planned<Definition.Change>>
  readonly changes: ReadonlyArray<Planned<Definition.Change>>
  readonly hooks: Hooks
  readonly hasSteps: boolean
  readonly policies: ReadonlyArray<CompiledPolicy> | undefined
  readonly hasCustomChecks: boolean
  readonly policiesUseArguments: boolean
  readonly filter: Expression
  /** The resources that `filter` joins. */
  readonly filterReaches: ReadonlySet<string>
  /** What the `beside` hooks load. */
  readonly loading: Loading
  /** The row is deleted. */
  readonly deletes: boolean
  /** The `beside` hooks can run before the write, which lets one statement carry both. */
  readonly plansAhead: boolean
  /** No user effect runs before the commit, so the action may skip the lock and start again if it loses a race. */
  readonly repeatable: boolean
  /** An upsert that runs no user effect, and so may start again when a plain insert takes its identity first. */
  readonly retriesUpsert: boolean
  readonly telemetry: Telemetry
}

export interface Plan {
  readonly definition: Definition.Resource
  readonly actions: ReadonlyMap<string, ActionPlan>
  readonly read: ActionPlan
}

export const invalid = (plan: ActionPlan, issues: ReadonlyArray<Issue>): Invalid =>
  new Invalid({
    resource: plan.resource.name,
    action: plan.action.name,
    issues: issues.map(({ message, path }) => ({ path, message }))
  })

export const forbidden = (plan: ActionPlan): Forbidden =>
  new Forbidden({ resource: plan.resource.name, action: plan.action.name })

const always = (): boolean => true

const conditionOf = (
  { where }: Definition.StepBase,
  resource: Definition.Resource,
  action: Definition.Action
): ((changeset: Changeset) => boolean) => {
  if (typeof where !== "object") return where ?? always
  const expression = Result.getOrThrow(parseCondition(where, resource, action))
  return (changeset) => evaluate(bind(expression, changeset), { ...changeset.record, ...changeset.arguments }) === true
}

/** Without a domain, the plan is good for building changesets and no more. */
export const planAction = (
  owner: AnyResource,
  resource: Definition.Resource,
  action: Definition.Action,
  domain: Definition.Domain | undefined
): ActionPlan => {
  const table = tableOf(resource)
  const planned = <S extends Definition.StepBase>(step: S): Planned<S> => ({
    ...step,
    applies: conditionOf(step, resource, action)
  })
  const inPhase = <P extends Definition.Hook["phase"]>(phase: P): ReadonlyArray<HookOf<P>> =>
    action.hooks.filter((hook) => hook.phase === phase).map(planned) as Array<HookOf<P>>
  const hooks: Hooks = {
    beforeAction: inPhase("beforeAction"),
    beforeWrite: inPhase("beforeWrite"),
    beside: inPhase("beside"),
    afterAction: inPhase("afterAction"),
    committed: inPhase("committed"),
    afterCommit: inPhase("afterCommit"),
    afterTransaction: inPhase("afterTransaction")
  }
  const accepted = action.accept.map((name) => resource.attributes[name]!)
  const args = Object.values(action.arguments)
  const policies = compilePolicies(resource, action, domain)
  const rules = policies?.flatMap((policy) => policy.rules) ?? []
  const hasCustomChecks = rules.some(({ check }) => check.kind === "custom")
  const references = rules.flatMap(({ expression }) => (expression === undefined ? [] : referring(expression)))
  const filterReaches = new Set<string>()
  const reached = new Set<string>()
  const load = domain === undefined ? [] : hooks.beside.flatMap((hook) => hook.load ?? [])
  const lookUps = new Map<string, Item>()
  for (const { lookUp } of hooks.beside) {
    if (lookUp && domain) lookUps.set(lookUpName(lookUp), Result.getOrThrow(parseLookUp(lookUp, resource, domain)))
  }
  const repeatable = (steps: ReadonlyArray<Definition.StepBase>): boolean =>
    steps.every((step) => step.repeatable === true)
  const deletes = action.kind === "destroy" && action.soft !== true
  const isPredictable = action.kind !== "create" || table.inserted.length === table.attributes.length
  const isPure =
    repeatable([...action.changes, ...hooks.beforeAction, ...hooks.beforeWrite, ...hooks.beside]) &&
    hooks.afterAction.length === 0 &&
    !hasCustomChecks
  return {
    owner,
    resource,
    action,
    table,
    fields: new Map([...accepted, ...args].map((field) => [field.name, field])),
    required: [...(action.kind === "create" ? accepted : []), ...args]
      .filter((f) => !isOmittable(f))
      .map((f) => f.name),
    defaultArguments: () => withDefaults(action, {}),
    declared: action.changes.filter(({ phase }) => phase === "declare").map(planned),
    changes: action.changes.filter(({ phase }) => phase === "change").map(planned),
    hooks,
    hasSteps: action.changes.length + action.hooks.length > 0,
    policies,
    hasCustomChecks,
    policiesUseArguments: references.some(({ value }) => value.scope === "arguments"),
    filter: Result.getOrThrow(parse(action.filter ?? {}, { resource, domain, reached: filterReaches })),
    filterReaches,
    loading: {
      items: [...Result.getOrThrow(parseSelection(load, { resource, domain, reached })), ...lookUps.values()],
      reached
    },
    deletes,
    plansAhead: deletes || hooks.beside.length === 0 || (isPredictable && repeatable(hooks.beside)),
    repeatable: isPure && action.upsert === undefined,
    retriesUpsert: isPure && action.upsert !== undefined,
    telemetry: makeTelemetry(resource.name, action)
  }
}

export const planResource = (owner: AnyResource, definition: Definition.Resource, domain: Definition.Domain): Plan => {
  const actions = new Map(
    Object.values(definition.actions).map((action) => [action.name, planAction(owner, definition, action, domain)])
  )
  const read = primaryRead(definition)
  const known = actions.get(read.name)
  return { definition, actions, read: known?.action === read ? known : planAction(owner, definition, read, domain) }
}
