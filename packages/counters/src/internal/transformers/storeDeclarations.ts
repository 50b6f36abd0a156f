import type { Extension } from "@rowanjs/resource"
import type { Declaration } from "../../Counters.ts"
import { Declarations } from "../declarations.ts"
import type { Decoded } from "../section.ts"

export const storeDeclarations: Extension.Transformer<Decoded> = {
  name: "storeCounters",
  transform: (draft, section = []) =>
    draft.store(
      Declarations,
      section.map((written) => ({
        name: written.name,
        publicName: written.publicName ?? written.name,
        description: written.description,
        filter: (typeof written.resource === "object" ? written.resource.filter : undefined) ?? written.filter,
        aggregate: written.aggregate,
        audience: written.audience ?? "user",
        owner: written.owner,
        resource: (typeof written.resource === "object"
          ? written.resource.of
          : written.resource) as Declaration["resource"],
        global: written.global ?? false,
        invalidates: written.invalidates ?? [],
        group: written.group,
        triggerOn: typeof written.triggerOn === "string" ? [written.triggerOn] : written.triggerOn
      }))
    )
}
