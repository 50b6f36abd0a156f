import type { Extension } from "@rowanjs/resource"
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
        filter: written.filter,
        aggregate: written.aggregate,
        audience: (written.audience ?? "user") as string,
        owner: written.owner,
        resource: written.resource as undefined,
        global: written.global ?? false,
        invalidates: written.invalidates ?? [],
        group: written.group,
        triggerOn: typeof written.triggerOn === "string" ? [written.triggerOn] : written.triggerOn
      }))
    )
}
