/** Soft deletion: a destroy stamps `archivedAt` and keeps the row, which then stays out of sight until `restore`. */
import { Schema } from "effect"
import { type Action, Attribute, type Changeset, type Definition, Extension } from "@rowanjs/resource"

/** The `softDelete` section of a resource whose actions are named `Name`. */
export interface Section<Name extends string = string> {
  /** Actions to leave alone: such a destroy deletes for good, and such a read or update reaches archived records. */
  readonly except?: ReadonlyArray<Name> | undefined
}

/** What the extension adds to a resource's types. */
export interface Types extends Extension.PlainTypes {
  readonly sections: Extension.Section<"softDelete", Section<this["action"]>>
  readonly attributes: { readonly archivedAt: Attribute.Attribute<Date | null, "readOnly"> }
  readonly actions: { readonly restore: Action.Action<"update", {}, never, never> }
}

const SectionSchema = Schema.Struct({
  except: Schema.optional(Schema.Array(Schema.String)).annotate({ description: "Actions to leave alone." })
})

const isLive = ({ stored }: Changeset): boolean => stored?.["archivedAt"] == null

const refuseArchived: Definition.Change = {
  phase: "change",
  name: "refuseArchived",
  writes: [],
  repeatable: true,
  possible: isLive,
  run: (changeset) => (isLive(changeset) ? undefined : changeset.addIssue([], "the record is archived"))
}

const archive: Definition.Change = {
  phase: "change",
  name: "archive",
  writes: ["archivedAt"],
  repeatable: true,
  run: (changeset) => changeset.set({ archivedAt: changeset.now })
}

const addArchive: Extension.Transformer<Section> = {
  name: "addArchive",
  transform(draft) {
    draft.add("attributes", "archivedAt", Attribute.make(Schema.Date, { nullable: true, readOnly: true }))
    draft.add("actions", "restore", Extension.action.update({ set: { archivedAt: null } }))
  }
}

const hideArchived: Extension.Transformer<Section> = {
  name: "hideArchived",
  // Last, so that it also covers the actions of other extensions.
  after: ["*"],
  transform(draft, section) {
    for (const action of Object.values(draft.definition.actions)) {
      const { filter = {}, kind, name, upsert } = action
      if (name === "restore" || section?.except?.includes(name) === true) continue
      if (kind === "read") {
        draft.replace("actions", name, { ...action, filter: { and: [filter, { archivedAt: { isNull: true } }] } })
      } else if (kind === "destroy") {
        draft.replace("actions", name, { ...action, soft: true, changes: [refuseArchived, ...action.changes, archive] })
      } else if (kind === "update" || upsert !== undefined) draft.addStep(name, refuseArchived, "first")
    }
  }
}

const verifyActions: Extension.Verifier<Section> = function* (definition, section) {
  const actions = Object.keys(definition.actions)
  const primary = Extension.primaryRead(definition).name
  if (definition.actions[primary]?.kind !== "read") {
    yield { path: ["actions"], message: "soft deletion needs a read action to filter. Add `read: action.read()`." }
  }
  for (const [index, name] of (section?.except ?? []).entries()) {
    const path = ["softDelete", "except", index]
    if (!actions.includes(name)) yield Extension.unknown(path, "action", name, actions)
    else if (name === primary) {
      yield {
        path,
        severity: "warning",
        message: `"${name}" is the primary read, so loads will show archived records.`
      }
    }
  }
}

/** List it in a resource's `extensions`. */
export const extension = (): Extension.Extension<Types> =>
  Extension.make({
    name: "softDelete",
    section: { key: "softDelete", schema: SectionSchema },
    transformers: [addArchive, hideArchived],
    verifiers: [verifyActions]
  })
