/** The errors of the client. */

/** A request or a join that the server refused or did not answer. */
export class RequestError extends Error {
  override readonly name = "RequestError"
  /** The request's event, or `join`. */
  readonly event: string
  /** The server's reason, such as `forbidden`; else `timeout` or `disconnected`, after which it may still have run. */
  readonly reason: string
  /** The server's whole reply, if there was one. */
  readonly response: unknown

  constructor(event: string, reason: string, response?: unknown) {
    super(`"${event}" failed: ${reason}`)
    this.event = event
    this.reason = reason
    this.response = response
  }
}
