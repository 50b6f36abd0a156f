import { Record, Result } from "effect"
import type * as Definition from "../../Definition.ts"
import { credit, type Origin, toAttribute } from "./attributes.ts"
import { decode } from "./decode.ts"
import { Action } from "./section.ts"
import { setValues, type Step, stepsOf } from "./steps.ts"

const of =
  (kind: Definition.ActionKind) =>
  (options?: object): object => ({ ...options, kind })

const kinds = {
  create: of("create"),
  read: of("read"),
  update: of("update"),
  destroy: of("destroy"),
  generic: of("generic")
}

/** The untyped side of `Action.Builder`. It only tags the options: `toAction` checks them. */
export const builder = Object.freeze({
  ...kinds,
  defaults: (accept: ReadonlyArray<string>): object => ({
    create: kinds.create({ accept }),
    read: kinds.read(),
    update: kinds.update({ accept }),
    destroy: kinds.destroy()
  })
}) as never

type Written = Partial<Definition.Action> & Pick<Definition.Action, "kind">

/** Turns what the builder returned into the definition of an action. One with wrong options keeps its name and kind. */
export const toAction = (name: string, input: unknown, origin: Origin): Definition.Action => {
  const decoded = decode(Action, input, origin.path)
  const empty = { name, accept: [], arguments: {}, changes: [], hooks: [], ...credit(origin) }
  if (Result.isFailure(decoded)) {
    decoded.failure.forEach(origin.report)
    return { ...empty, kind: (input as Partial<Written> | undefined)?.kind ?? "generic" }
  }
  const { arguments: args = {}, validations: _, ...rest } = decoded.success
  const { accept = [], set, ...options } = rest as Written & { readonly set?: Definition.Row }
  const { changes, hooks } = stepsOf(input as object, origin.path)
  const own = <S extends Step>(item: S): S => ({ ...item, ...credit(origin) })
  return {
    ...empty,
    ...options,
    accept,
    arguments: Record.map(args, (field, key) =>
      toAttribute(key, field, { ...origin, path: [...origin.path, "arguments", key] })
    ),
    changes: [...(set === undefined ? [] : [{ ...setValues(set), path: [...origin.path, "set"] }]), ...changes].map(
      own
    ),
    hooks: hooks.map(own)
  }
}

/** A resource with no read action is read as if it had a plain one named `read`. */
const implicitRead: Definition.Action = {
  name: "read",
  kind: "read",
  accept: [],
  arguments: {},
  changes: [],
  hooks: []
}

export const primaryRead = (resource: Definition.Resource): Definition.Action => {
  const reads = Object.values(resource.actions).filter((action) => action.kind === "read")
  return reads.find((action) => action.primary === true) ?? reads[0] ?? implicitRead
}
