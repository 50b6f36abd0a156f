import type { DomainReport } from "../../Extension.ts"
import { isOmittable } from "../define/attributes.ts"
import { own } from "../define/freeze.ts"
import { ResourceTypeId } from "../typeIds.ts"
import type { Member } from "./members.ts"

/** An extension goes on using its own resource, so one that stands in for it must offer all that it does. */
export function* verifyStandIns(members: ReadonlyMap<string, Member>): Iterable<DomainReport> {
  for (const [resource, member] of members) {
    const standIn = member.resource[ResourceTypeId]
    for (const { [ResourceTypeId]: original } of member.replaces) {
      for (const kind of ["attributes", "actions"] as const) {
        for (const name of Object.keys(original[kind])) {
          if (Object.hasOwn(standIn[kind], name)) continue
          yield {
            resource,
            path: [kind],
            message: `"${name}" is missing. The resource that this one stands in for has it.`
          }
        }
      }
      for (const attribute of Object.values(standIn.attributes)) {
        if (own(original.attributes, attribute.name) !== undefined || isOmittable(attribute)) continue
        const message = "is required, but the extension that writes this resource does not know it. Give it a default."
        yield { resource, path: ["attributes", attribute.name], severity: "warning", message }
      }
    }
  }
}
