export * from "./Errors.ts"
export * as StateMachine from "./StateMachine.ts"
