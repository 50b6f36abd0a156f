import { Data, type Duration } from "effect"

/** Why a transport could not send a message. Any other error from a transport counts as a passing failure. */
export class DeliveryError extends Data.TaggedError("DeliveryError")<{
  readonly message: string
  /** True when another attempt cannot succeed. */
  readonly permanent?: boolean | undefined
  /** How long the provider asked to be left alone. */
  readonly retryAfter?: Duration.Input | undefined
}> {}

/** A transport's options are wrong, or it could not be opened. The message never quotes a secret. */
export class TransportConfigError extends Data.TaggedError("TransportConfigError")<{
  readonly transport: string
  readonly problem: string
}> {
  override get message(): string {
    return `transport "${this.transport}": ${this.problem}`
  }
}

/** A provider's status callback is not signed with your secret, is too old, or cannot be read. */
export class CallbackError extends Data.TaggedError("CallbackError")<{
  readonly reason: "signature" | "expired" | "malformed"
  readonly message: string
}> {}

/** A template cannot be parsed. `offset` is where the fault begins in its source. */
export class TemplateError extends Data.TaggedError("TemplateError")<{
  readonly message: string
  readonly offset: number
}> {}

/** An email layout cannot be read or is wrong. `source` is the file's path, or the part's name. */
export class LayoutError extends Data.TaggedError("LayoutError")<{
  readonly source: string
  readonly problem: string
}> {
  override get message(): string {
    return `layout ${this.source}: ${this.problem}`
  }
}

/** An event cannot be previewed or sent by hand: there is none of that id, or one of its functions failed. */
export class EventError extends Data.TaggedError("EventError")<{
  readonly eventId: string
  readonly reason: "unknown" | "failed"
  readonly message: string
}> {}

/** An unsubscribe token is not one that this application signed, or the layer has no `unsubscribe` option. */
export class UnsubscribeError extends Data.TaggedError("UnsubscribeError")<{
  readonly reason: "invalid" | "notConfigured" | "failed"
  readonly message: string
}> {}
