import type { Cluster } from "./cluster.ts"
import type { Key, Measured } from "./figures.ts"

const full = {
  rounds: 7,
  orders: 100_000,
  /** For each turn, as are the next four. */
  actions: 3000,
  recountedActions: 400,
  deliveries: 5000,
  pages: 10_000,
  commits: 8,
  transitions: 100_000,
  sockets: 1000,
  recipients: 100_000,
  resources: 100
}

export type Sizes = Readonly<typeof full>

/** The quick sizes show that everything runs. Their figures mean nothing. */
export const sizes: Readonly<Record<"full" | "quick", Sizes>> = {
  full,
  quick: {
    rounds: 1,
    orders: 1000,
    actions: 24,
    recountedActions: 16,
    deliveries: 30,
    pages: 16,
    commits: 1,
    transitions: 100,
    sockets: 5,
    recipients: 250,
    resources: 20
  }
}

export interface Run {
  readonly cluster: Cluster
  readonly sizes: Sizes
  readonly wants: (key: Key) => boolean
  /** Has something disposed of when the scenario ends. */
  readonly keep: <A extends AsyncDisposable>(resource: Promise<A>) => Promise<A>
}

export interface Scenario {
  readonly keys: ReadonlyArray<Key>
  readonly run: (run: Run) => Promise<Measured>
}
