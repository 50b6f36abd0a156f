export * from "./Errors.ts"
export * as Layout from "./Layout.ts"
export * as Transport from "./Transport.ts"
