export * from "./Errors.ts"
export * as Store from "./Store.ts"
