/**
 * State machines for resources: declare one with `extension`, ask about it, and move records through it.
 * Every function takes a typed resource, a `Resource.Any`, or a domain's `Definition.Resource`.
 */
export { availableActions, availableTransitions } from "./internal/api/available.ts"
export { type ChangeOptions, nextState, start, stop, transitionState } from "./internal/api/changes.ts"
export { chart, type ChartOptions } from "./internal/api/chart.ts"
export {
  describe,
  type Description,
  events,
  type GuardDescription,
  machines,
  type StateDescription,
  states,
  terminalStates,
  type TransitionDescription,
  transitions
} from "./internal/api/describe.ts"
export { extension } from "./internal/api/extension.ts"
export {
  type CompletedStep,
  completedSteps,
  history,
  type HistoryEntry,
  historyResource,
  type LogQuery,
  steps,
  type StepStatus
} from "./internal/api/history.ts"
export { isIn, isRunning, possibleNextStates, timers } from "./internal/api/inspect.ts"
export {
  advance,
  callOptions,
  type CallOptions,
  type MoveOptions,
  run,
  takeExit,
  transitionTo
} from "./internal/api/move.ts"
export { type Event, subscribe } from "./internal/api/subscribe.ts"
export { type Outcome, transition, type TransitionOptions } from "./internal/api/transition.ts"
export type {
  Callback,
  CallbackContext,
  Guard,
  GuardContext,
  Section,
  StateOf,
  Subject,
  Trigger,
  Types
} from "./internal/declaration.ts"
export { Timers } from "./internal/run/timers.ts"
export { drain, layer, type LayerOptions } from "./internal/run/worker.ts"
