import { type Action, type Definition, Extension, Filter, Policy, Resource } from "@rowanjs/resource"
import { StateMachine } from "@rowanjs/state-machine"
import { Schema } from "effect"
import { newId } from "./ids.ts"
import type { EventError } from "../../Errors.ts"
import type { Preview, Sent } from "../events/byHand.ts"
import { Dispatch } from "../service.ts"
import { Mark } from "./mark.ts"
import { Notification } from "./notification.ts"
import { OptOut } from "./preference.ts"
import { deliveryJob, queues } from "./queues.ts"
import { receiptAttributes } from "./receiptAttributes.ts"
import { states, transitions, workerActions } from "./states.ts"

interface ByHand {
  readonly eventId: string
  readonly recordId?: string | number | undefined
  readonly values?: Definition.Row | undefined
}

/** The input of the receipt resource's `preview` action. */
export interface PreviewInput extends ByHand {
  readonly record?: Definition.Row | undefined
  readonly recipient?: Definition.Row | undefined
}

/** The input of the receipt resource's `send` action. */
export interface SendInput extends ByHand {
  readonly to?: ReadonlyArray<string | number | Definition.Row> | undefined
  readonly idempotencyKey?: string | undefined
}

type Moves = Record<(typeof transitions)[number]["action"], Action.Action<"update", {}, never, never>>

/** What the receipt resource's own parts mean to the compiler. */
export interface ReceiptTypes extends Extension.PlainTypes {
  readonly attributes: typeof receiptAttributes
  readonly actions: Readonly<Moves> & {
    readonly read: Action.Action<"read", {}, never, never>
    readonly preview: Action.Action<"generic", PreviewInput, EventError, Dispatch, ReadonlyArray<Preview>>
    readonly send: Action.Action<"generic", SendInput, EventError, Dispatch, Sent>
  }
}

const Data = Schema.Record(Schema.String, Schema.Unknown)
const Id = Schema.Union([Schema.String, Schema.Finite])
const byHand = { eventId: Schema.String, recordId: Schema.optional(Id), values: Schema.optional(Data) }

/** A new job takes the receipt over, and the one before it finds that it has nothing to do. */
const requeue = (draft: Extension.Draft, action: "retry" | "sendNow"): void => {
  const afresh = { reason: null, sentAt: null, providerId: null, providerReply: null, providerStatus: null }
  draft.addStep(action, {
    phase: "change",
    name: "takeOverDelivery",
    repeatable: true,
    run: (changeset) => {
      if (changeset.record["message"] === null && changeset.stored?.["state"] === "permanentlyFailed")
        changeset.addIssue("message", "was never made, so there is nothing to retry. Send the event again by hand")
      changeset.set({ jobId: newId(), sendAt: null, ...(action === "retry" && afresh) })
    }
  })
  draft.addStep(action, {
    phase: "beside",
    name: "enqueueDelivery",
    repeatable: true,
    run: (writes) =>
      writes.map(({ record: { id, jobId, transport } }) =>
        deliveryJob(jobId as string, { receipt: id as string, transport: transport as string })
      )
  })
}

const addActions = (draft: Extension.Draft): void => {
  const { action } = Extension
  draft.add("actions", "read", action.read({ primary: true, sort: { id: "desc" } }))
  draft.add("actions", "record", action.create({ description: "Events write their receipts through this." }))
  draft.addStep("record", {
    phase: "change",
    name: "refuseDirectCall",
    run: (changeset) => changeset.addIssue([], "only events write receipts. Use Dispatch.send")
  })
  for (const { action: name } of transitions) {
    draft.add("actions", name, action.update(name === "cancel" ? { set: { reason: "cancelled" } } : {}))
  }
  requeue(draft, "retry")
  requeue(draft, "sendNow")
  draft.add(
    "actions",
    "preview",
    action.generic({
      description: "Renders an event and sends nothing.",
      arguments: { ...byHand, record: Schema.optional(Data), recipient: Schema.optional(Data) },
      run: (input) => Dispatch.use((dispatcher) => dispatcher.byHand.preview(input))
    })
  )
  draft.add(
    "actions",
    "send",
    action.generic({
      description: "Dispatches an event by hand.",
      arguments: {
        ...byHand,
        to: Schema.optional(Schema.Array(Schema.Union([Id, Data]))),
        idempotencyKey: Schema.optional(Schema.String)
      },
      run: (input) => Dispatch.use((dispatcher) => dispatcher.byHand.send(input))
    })
  )
}

const addPolicies = (draft: Extension.Draft): void => {
  const namesRead = ({ actions, bypass, kinds }: Definition.Policy): boolean =>
    !bypass && (actions?.includes("read") ?? true) && (kinds?.includes("read") ?? true)
  const own: Policy.Policy<{ readonly recipientId: string }, {}, "read"> = Policy.forActions(
    ["read"],
    [Policy.allowIf(Policy.matches({ recipientId: Filter.actor() }))]
  )
  if (!draft.definition.policies.some(namesRead)) draft.addPolicy(own)
  draft.addPolicy(Policy.forActions(["record", ...workerActions], [Policy.forbidIf(Policy.always)]), "first")
}

function* verifyOwnAttributes({ attributes }: Definition.Resource): Iterable<Extension.Report> {
  for (const { addedBy, default: fallback, generated, name, nullable } of Object.values(attributes)) {
    if (addedBy !== undefined || nullable || generated || fallback !== undefined) continue
    yield { path: ["attributes", name], message: "must be nullable or have a default, since events write receipts." }
  }
}

const receiptParts: Extension.Extension<ReceiptTypes> = Extension.make<ReceiptTypes>({
  name: "receipt",
  transformers: [
    {
      name: "addReceiptParts",
      before: ["*"],
      transform: (draft) => {
        for (const [name, attribute] of Object.entries(receiptAttributes)) draft.add("attributes", name, attribute)
        for (const name of ["recipientId", "providerId", "cancelKey"]) draft.add("indexes", name, [name])
        addActions(draft)
        addPolicies(draft)
        for (const resource of [Notification, OptOut, Mark]) draft.addResource(resource)
        for (const queue of queues) draft.addQueue(queue)
      }
    }
  ],
  verifiers: [verifyOwnAttributes]
})

/**
 * What makes a resource the receipt resource. To extend receipts, spread it into a definition named
 * `Dispatch.Receipt.name`, and list that resource in the domain.
 */
export const receiptBase = {
  table: "rowan_receipts",
  extensions: [StateMachine.extension({ states }), receiptParts],
  stateMachine: { initial: ["pending", "scheduled", "sent", "skipped", "permanentlyFailed"], transitions }
} as const

/** One delivery to one recipient by one channel. By default, users may read their own and do nothing else. */
export const Receipt = Resource.make("rowanReceipt", {
  ...receiptBase,
  description: "One delivery to one recipient by one channel.",
  attributes: {}
})

/** One delivery to one recipient by one channel. */
export type Receipt = Resource.RecordOf<typeof Receipt>
