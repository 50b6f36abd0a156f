export * as Broadcaster from "./Broadcaster.ts"
export * as Counters from "./Counters.ts"
export * as CounterTypes from "./CounterTypes.ts"
export * from "./Errors.ts"
