import { Record, Result } from "effect"
import type * as Definition from "../../Definition.ts"
import type { Report } from "../../Extension.ts"
import { credit, type Origin, toAttribute } from "./attributes.ts"
import { decode } from "./decode.ts"
import { isPlain, own as ownOf } from "./freeze.ts"
import { unknownName } from "./problems.ts"
import { Action } from "./section.ts"
import { setValues, type Step, stepsOf } from "./steps.ts"

const mistaken = (kind: Definition.ActionKind, mistake: Report): object => ({ kind, mistake })

const of =
  (kind: Definition.ActionKind) =>
  (options: unknown = {}): object =>
    isPlain(options) ? { ...options, kind } : mistaken(kind, { path: [], message: "takes an object of options." })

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

/** The builder for a user's `actions` function, where a misspelt method is a problem like any other. */
export const lenientBuilder: unknown = new Proxy(builder as Definition.Row, {
  get: (methods, name) =>
    ownOf(methods, String(name)) ??
    (() => mistaken("generic", unknownName([], "action kind", String(name), Object.keys(methods))))
})

type Written = Partial<Definition.Action> & Pick<Definition.Action, "kind">

/** Turns what the builder returned into the definition of an action. One with wrong options keeps its name and kind. */
export const toAction = (name: string, input: unknown, origin: Origin): Definition.Action => {
  const decoded = decode(Action, input, origin.path)
  const empty = { name, accept: [], arguments: {}, changes: [], hooks: [], ...credit(origin) }
  if (Result.isFailure(decoded)) {
    const { kind = "generic", mistake } = (input ?? {}) as Partial<Written> & { readonly mistake?: Report }
    if (mistake === undefined) decoded.failure.forEach(origin.report)
    else origin.report({ ...mistake, path: origin.path })
    return { ...empty, kind }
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
