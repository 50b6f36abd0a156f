import type * as Definition from "../../../Definition.ts"
import type { Report } from "../../../Extension.ts"
import { appliesTo, parseCheck } from "../../policy/compile.ts"
import { primaryRead } from "../actions.ts"
import { checkMistakes } from "../signatures.ts"
import { below, missing } from "./reports.ts"

export function* verifyPolicies(resource: Definition.Resource, domain?: Definition.Domain): Iterable<Report> {
  const actions = [...new Set([...Object.values(resource.actions), primaryRead(resource)])]
  // Paths count only what the user wrote, wherever extensions have put their own policies.
  let written = 0
  for (const policy of resource.policies) {
    const path = ["policies", policy.addedBy ?? written++]
    yield* missing(
      [...path, "actions"],
      "action",
      policy.actions,
      actions.map((action) => action.name)
    )
    const known = actions
      .filter((action) => appliesTo(policy, action))
      .flatMap((action) => Object.keys(action.arguments))
    for (const [position, { check }] of policy.rules.entries()) {
      const at = [...path, "rules", position]
      const mistakes = checkMistakes(check, at)
      yield* mistakes.length > 0 ? mistakes : below(at, parseCheck(check, { resource, domain, arguments: known }))
    }
  }
}
