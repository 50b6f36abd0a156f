import { Duration, Option, Schema } from "effect"
import type { Queue, QueueOptions, WorkOptions } from "../../Jobs.ts"

const hour = 3_600
const day = 24 * hour

const wholeNumber = (queue: string, option: string, value: number, least: number): number => {
  if (Number.isInteger(value) && value >= least && value <= 1_000_000) return value
  throw new RangeError(`Queue "${queue}": ${option} must be a whole number from ${least} to 1000000, not ${value}`)
}

const millis = (queue: string, option: string, input: Duration.Input, least: number, most: number): number => {
  const value = Option.match(Duration.fromInput(input), { onNone: () => NaN, onSome: Duration.toMillis })
  if (value >= least * 1000 && value <= most * 1000) return value
  throw new RangeError(`Queue "${queue}": ${option} must be a duration from ${least} to ${most} seconds`)
}

/** Checks a queue's options and fills in the defaults. */
export const makeQueue = <A>(name: string, options: QueueOptions<A>): Queue<A> => {
  if (typeof name !== "string" || !/^[\w./-]+$/.test(name)) {
    throw new RangeError(`Queue "${name}": a name may hold only letters, digits and _ - . /`)
  }
  if (!Schema.isSchema(options?.schema)) throw new TypeError(`Queue "${name}": schema must be a Schema`)
  const seconds = (option: string, input: Duration.Input, least: number, most: number): number =>
    Math.ceil(millis(name, option, input, least, most) / 1000)
  const retryDelaySeconds = seconds("retryDelay", options.retryDelay ?? "1 second", 0, 365 * day)
  const maxRetryDelay = options.maxRetryDelay ?? Math.max(hour, retryDelaySeconds) * 1000
  return Object.freeze({
    name,
    schema: options.schema,
    retryLimit: wholeNumber(name, "retryLimit", options.retryLimit ?? 10, 0),
    retryDelaySeconds,
    maxRetryDelaySeconds: seconds("maxRetryDelay", maxRetryDelay, 0, 365 * day),
    leaseSeconds: seconds("lease", options.lease ?? "30 seconds", 1, hour),
    timeoutSeconds: seconds("timeout", options.timeout ?? "15 minutes", 1, 20 * hour),
    keepForSeconds: seconds("keepFor", options.keepFor ?? "1 day", 1, 3650 * day)
  })
}

export interface WorkSettings {
  readonly batchSize: number
  readonly concurrency: number
  readonly start: boolean
  readonly graceMillis: number
}

/** Checks a worker's options and fills in the defaults. */
export const workSettings = (queue: string, options: WorkOptions = {}): WorkSettings => ({
  batchSize: wholeNumber(queue, "batchSize", options.batchSize ?? 200, 1),
  concurrency: wholeNumber(queue, "concurrency", options.concurrency ?? 1, 1),
  start: options.start ?? true,
  graceMillis: millis(queue, "shutdownGrace", options.shutdownGrace ?? "10 seconds", 0, day)
})
