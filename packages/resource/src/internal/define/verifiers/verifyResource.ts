import type * as Definition from "../../../Definition.ts"
import type { Report } from "../../../Extension.ts"
import { verifyActions } from "./verifyActions.ts"
import { verifyAttributes, verifyKeys, verifyNames } from "./verifyAttributes.ts"
import { verifyPolicies } from "./verifyPolicies.ts"
import { verifyRelationships } from "./verifyRelationships.ts"
import { verifySteps } from "./verifySteps.ts"

/** The core's own verifiers. With a domain, they also follow relationships. */
export const verifyResource = (resource: Definition.Resource, domain?: Definition.Domain): ReadonlyArray<Report> => [
  ...verifyNames(resource),
  ...verifyAttributes(resource),
  ...verifyKeys(resource),
  ...verifyRelationships(resource, domain),
  ...verifyActions(resource, domain),
  ...verifySteps(resource),
  ...verifyPolicies(resource, domain)
]
