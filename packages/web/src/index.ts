export * as Channel from "./Channel.ts"
