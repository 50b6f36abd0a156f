/**
 * Helper types that show up in what the compiler infers. They are exported so that `tsc --declaration` can name them in
 * your own declaration files, and are not meant to be written by hand.
 */
export type { Reference } from "./internal/filter/expression.ts"
export type { Capture } from "./internal/types/capture.ts"
export type { NamesOf, Of, Question, Read, Reads, Target, WithoutTarget, WithTarget } from "./internal/types/runners.ts"
export type { Step } from "./internal/types/step.ts"
