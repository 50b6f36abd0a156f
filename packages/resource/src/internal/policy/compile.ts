import { Result } from "effect"
import type * as Definition from "../../Definition.ts"
import type { Issue } from "../../Errors.ts"
import { own } from "../define/freeze.ts"
import { unknownName } from "../define/problems.ts"
import { compare, exists, type Expression, Reference, yes } from "../filter/expression.ts"
import { legsOf, parse } from "../filter/parse.ts"
import type { Options } from "../filter/parser.ts"

type Parsed<A> = Result.Result<A, ReadonlyArray<Issue>>

export interface CompiledRule extends Definition.Rule {
  /** Set for a check on the record. */
  readonly expression: Expression | undefined
}

export interface CompiledPolicy {
  readonly index: number
  readonly bypass: boolean
  readonly rules: ReadonlyArray<CompiledRule>
}

export const appliesTo = ({ actions, kinds }: Definition.Policy, action: Definition.Action): boolean =>
  (actions?.includes(action.name) ?? true) && (kinds?.includes(action.kind) ?? true)

/** The condition that the path of relationships leads from the record to the actor. */
const leadsToActor = (
  resource: Definition.Resource,
  path: ReadonlyArray<string>,
  options: Options
): Parsed<Expression> => {
  const [name, ...rest] = path
  const { domain } = options
  if (name === undefined) {
    const key = resource.attributes[resource.primaryKey]
    return Result.succeed(key === undefined ? yes : compare(key, "equals", new Reference("actor", key.name)))
  }
  const relationship = own(resource.relationships, name)
  if (relationship === undefined)
    return Result.fail([unknownName([], "relationship", name, Object.keys(resource.relationships))])
  const target = domain?.resources[relationship.hops.at(-1)?.resource ?? ""]
  if (target === undefined) return Result.succeed(yes)
  if (rest.length === 0 && relationship.kind === "belongsTo") {
    const key = resource.attributes[relationship.attribute!]!
    return Result.succeed(compare(key, "equals", new Reference("actor", target.primaryKey)))
  }
  return Result.map(leadsToActor(target, rest, options), (where) =>
    exists(legsOf({ domain }, resource, relationship, () => where)!)
  )
}

/** A check on the record as an expression. Other checks have none. */
export const parseCheck = (check: Definition.Check, options: Options): Parsed<Expression | undefined> => {
  switch (check.kind) {
    case "isActor":
      return leadsToActor(options.resource, [], options)
    case "relatesToActor":
      return leadsToActor(options.resource, String(check.path).split("."), options)
    case "matches":
      return parse(check.filter, options)
    default:
      return Result.succeed(undefined)
  }
}

/** The policies that apply to an action, or undefined if the resource has none and is open. */
export const compilePolicies = (
  resource: Definition.Resource,
  action: Definition.Action,
  domain: Definition.Domain | undefined
): ReadonlyArray<CompiledPolicy> | undefined => {
  if (resource.policies.length === 0) return undefined
  const compile = (rule: Definition.Rule): CompiledRule => ({
    ...rule,
    expression: Result.getOrThrow(parseCheck(rule.check, { resource, domain }))
  })
  return resource.policies.flatMap((policy, index) =>
    appliesTo(policy, action) ? [{ index, bypass: policy.bypass, rules: policy.rules.map(compile) }] : []
  )
}
