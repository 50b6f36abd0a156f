/**
 * Infers `Written` from an argument, and checks the argument against `Expected` alone. A bare type parameter would infer
 * the same, but would accept unknown keys at every depth.
 */
export type Capture<Written, Expected> = [Written] extends [never] ? Written : Expected
