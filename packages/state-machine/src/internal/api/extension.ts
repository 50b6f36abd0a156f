import { Extension } from "@rowanjs/resource"
import { Result, Schema } from "effect"
import type { Types } from "../declaration.ts"
import { Options, Section } from "../section.ts"
import { addStateAttribute } from "../transformers/addStateAttribute.ts"
import { buildTable } from "../transformers/buildTable.ts"
import { injectTransitions, reinjectTransitions } from "../transformers/injectTransitions.ts"
import { machinesOf } from "../table/machine.ts"
import { verifyActions, verifyChanges, verifyProtected } from "../verifiers/verifyActions.ts"
import { verifyAttribute } from "../verifiers/verifyAttribute.ts"
import { verifyExits } from "../verifiers/verifyExits.ts"
import { verifyReachable, verifyShadowed } from "../verifiers/verifyReachable.ts"
import { verifyNames, verifyStates } from "../verifiers/verifyStates.ts"
import { verifySteps } from "../verifiers/verifySteps.ts"

const errors = [verifyStates, verifyAttribute, verifyActions, verifyChanges, verifySteps]

const verifier = (key: string, options: Options): Extension.Verifier<Section> =>
  function* (definition, section) {
    if (section === undefined) return yield { path: [key], message: "is required: it lists the machine's transitions." }
    const machine = machinesOf(definition).find((candidate) => candidate.key === key)!
    const found = [...verifyNames(options), ...errors.flatMap((verify) => [...verify(machine, section, definition)])]
    yield* found
    // A misspelt name leaves a hole in the table, which these would report a second time.
    if (found.some(({ severity }) => severity !== "warning")) return
    for (const verify of [verifyExits, verifyReachable, verifyShadowed]) yield* verify(machine, section, definition)
  }

/**
 * Adds a state machine to a resource: the attribute `state`, and the section `stateMachine`. List it again with a
 * `name`, such as "payment", for another machine with the attribute `payment` and the section `paymentMachine`.
 */
export const extension = <
  const State extends string,
  const Deprecated extends string = never,
  const Name extends string = "state",
  const Attribute extends string = Name
>(options: {
  /** The states that a record can be in. A dot nests one in a parent, as in "active.paused". */
  readonly states: ReadonlyArray<State>
  /** States that stored records may still have. Wildcards leave them out. */
  readonly deprecated?: ReadonlyArray<Deprecated>
  readonly name?: Name
  /** The attribute that holds the state. By default, the machine's name. */
  readonly attribute?: Attribute
}): NoInfer<Extension.Extension<Types<Name, Attribute, State | Deprecated>>> => {
  const decoded = Schema.decodeUnknownResult(Options)(options, { errors: "all", onExcessProperty: "error" })
  const key = `${(options as Partial<Options> | undefined)?.name ?? "state"}Machine`
  const common = { name: key, section: { key, schema: Section } }
  if (Result.isFailure(decoded)) {
    const message = `StateMachine.extension has wrong options: ${decoded.failure.message.replaceAll(/\s*\n\s*/g, " ")}`
    return Extension.make({ ...common, verifiers: [() => [{ path: ["extensions"], message }]] })
  }
  return Extension.make<Types<Name, Attribute, State | Deprecated>, Section>({
    ...common,
    transformers: [addStateAttribute(decoded.success), buildTable(decoded.success), injectTransitions(key)],
    verifiers: [verifier(key, decoded.success)],
    domainTransformers: [reinjectTransitions(key)],
    domainVerifiers: [verifyProtected]
  })
}
