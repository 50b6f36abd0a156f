/** Writes a domain's counters as TypeScript for a client. */
import { type Domain, Extension } from "@rowanjs/resource"
import type { Info } from "./Counters.ts"
import { UnknownCounter } from "./Errors.ts"
import { discover } from "./internal/discover.ts"
import { printTypes } from "./internal/printTypes.ts"

/** Options of {@link generate}. */
export interface Options {
  /** Keeps the counters that one of these names: by name, public name, group, or a resource that declares it. */
  readonly only?: ReadonlyArray<string> | undefined
}

const namesOf = ({ group, name, publicName, sources }: Info): ReadonlyArray<string> => [
  name,
  publicName,
  ...(group === undefined ? [] : [group]),
  ...sources.map(({ resource }) => resource)
]

/**
 * The source of a module with no imports: names, groups, defaults, metadata, a name guard and camelCase accessors.
 * The same counters always give the same text. Throws `UnknownCounter` for an entry of `only` that matches nothing.
 */
export const generate = (domains: Domain.Any | ReadonlyArray<Domain.Any>, { only }: Options = {}): string => {
  const counters = discover(domains)
  const known = [...new Set(counters.flatMap(namesOf))]
  const counter = only?.find((name) => !known.includes(name))
  if (counter !== undefined)
    throw new UnknownCounter({ counter, message: `only: ${Extension.unknown([], "name", counter, known).message}` })
  return printTypes(counters.filter((info) => only?.some((name) => namesOf(info).includes(name)) ?? true))
}
