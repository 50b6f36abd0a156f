/** What a run yields. */

/** The median of some samples, and their least and greatest. */
export interface Spread {
  readonly median: number
  readonly min: number
  readonly max: number
}

export const median = (samples: ReadonlyArray<number>): number => {
  if (samples.length === 0) throw new RangeError("A median needs samples")
  const sorted = samples.toSorted((a, b) => a - b)
  return (sorted[(sorted.length - 1) >> 1]! + sorted[sorted.length >> 1]!) / 2
}

export const spread = (samples: ReadonlyArray<number>): Spread => ({
  median: median(samples),
  min: Math.min(...samples),
  max: Math.max(...samples)
})

/** One side's results, a sample for each round. */
export interface Series {
  readonly name: string
  readonly unit: string
  readonly samples: ReadonlyArray<number>
  /** Microseconds of CPU time for each operation. */
  readonly nodeCpu: number
  readonly postgresCpu: number | undefined
}

/** Divides round by round, so that a slow spell of the machine falls on both sides of a quotient. */
export const ratio = (a: Pick<Series, "samples">, b: Pick<Series, "samples">): Spread =>
  spread(a.samples.map((sample, round) => sample / b.samples[round]!))

export interface Meaning {
  readonly label: string
  readonly atLeast?: number
  readonly atMost?: number
}

export const keys = {
  actionVsGlue: { label: "Actions, over Drizzle + XState + graphile-worker", atLeast: 2 },
  actionVsGlueWithCounters: { label: "Actions, over the same with two recounts", atLeast: 8 },
  actionVsFloor: { label: "Actions, over one hand-written statement", atLeast: 0.4 },
  growth: { label: "Actions with ten times the orders", atLeast: 0.8 },
  deliveryVsGraphile: { label: "Deliveries, over graphile-worker", atLeast: 3 },
  deliveryVsGraphileBatched: { label: "Deliveries, over its batched mode" },
  readVsDrizzle: { label: "Pages, over Drizzle's prepared query", atLeast: 1 },
  readVsDrizzleUnprepared: { label: "Pages, over Drizzle building each query" },
  transitionVsXState: { label: "Pure transitions, over XState", atLeast: 50 },
  liveLatencyVsRelay: { label: "Time from commit to client, over a bare relay", atMost: 5 },
  typeGrowth: { label: "Type instantiations, 100 resources over 10", atMost: 11 },
  workerRssMb: { label: "Peak memory of rowan worker in a fan-out, MB", atMost: 300 },
  plainWorkerRssMb: { label: "The same in a process of your own, with Node's defaults, MB" },
  statementsPerAction: { label: "Statements for each action" },
  roundTripsPerAction: { label: "Round trips for each action" },
  glueStatementsPerAction: { label: "The glue's statements for each action" },
  glueRoundTripsPerAction: { label: "The glue's round trips for each action" },
  loadMs: { label: "Loading 100 resources, ms" },
  commitToSendMs: { label: "From commit to send on an idle worker, ms" }
} as const satisfies Record<string, Meaning>

export type Key = keyof typeof keys

export type Figures = { readonly [K in Key]?: Spread }

export interface Measured {
  readonly figures: Figures
  readonly series: ReadonlyArray<Series>
}

export interface Results extends Measured {
  readonly machine: string
  readonly quick: boolean
}

/** Undefined where there is no target. */
export const meets = ({ atLeast, atMost }: Meaning, value: number): boolean | undefined =>
  atLeast !== undefined ? value >= atLeast : atMost !== undefined ? value <= atMost : undefined
