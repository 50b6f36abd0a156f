import type * as Definition from "../../../Definition.ts"
import type { Report } from "../../../Extension.ts"
import { appliesTo, parseCheck } from "../../policy/compile.ts"
import { primaryRead } from "../actions.ts"
import { below, missing } from "./reports.ts"

export function* verifyPolicies(resource: Definition.Resource, domain?: Definition.Domain): Iterable<Report> {
  const actions = [...new Set([...Object.values(resource.actions), primaryRead(resource)])]
  for (const [index, policy] of resource.policies.entries()) {
    yield* missing(
      ["policies", index, "actions"],
      "action",
      policy.actions,
      actions.map((action) => action.name)
    )
    const known = actions
      .filter((action) => appliesTo(policy, action))
      .flatMap((action) => Object.keys(action.arguments))
    for (const [position, { check }] of policy.rules.entries()) {
      yield* below(["policies", index, "rules", position], parseCheck(check, { resource, domain, arguments: known }))
    }
  }
}
