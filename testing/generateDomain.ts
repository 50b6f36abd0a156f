/** The source of a domain of any size, for measuring what it costs to check and to load. */

/** What switches an extension on for every generated resource. */
export interface Addition {
  /** An import statement. */
  readonly imports: string
  /** An entry of `extensions`. */
  readonly extension: string
  /** Its section, as `key: value`. Each resource has the actions create, confirm, remove and read, and `total`. */
  readonly section?: (resource: string) => string
}

export interface Options {
  readonly additions?: ReadonlyArray<Addition>
  /** Exports the resources, which then refer to each other through named functions, as declaration files need. */
  readonly exported?: boolean
  /** More options of the domain, as `key: value`. The resources are `R0`, `R1` and so on. */
  readonly domain?: string
}

/**
 * `count` resources, two or more, in a ring: each refers to the one before, the one after and itself. Each has
 * attributes, names and callers of its own, so that the compiler can share no more than in a real application.
 */
export const generateDomain = (
  count: number,
  { additions = [], domain = "", exported = false }: Options = {}
): string => {
  const at = (index: number): number => (index + count) % count
  const thunk = (index: number): string => (exported ? `r${at(index)}` : `() => R${at(index)}`)
  const resource = (i: number): string => `
${exported ? `function r${i}(): typeof R${i} { return R${i} }\nexport ` : ""}const R${i} = Resource.make("r${i}", {
  extensions: [${additions.map(({ extension }) => extension).join(", ")}],
  attributes: {
    id: Attribute.uuidPrimaryKey(),
    name${i}: Schema.NonEmptyString,
    total: Attribute.make(Schema.Int, { default: 0 }),
    createdAt: Attribute.createTimestamp()
  },
  belongsTo: { previous: ${thunk(i - 1)}, parent: { resource: ${thunk(i)}, optional: true } },
  hasMany: { next: ${thunk(i + 1)} },
  aggregates: { nextCount: { count: "next" } },
  actions: (action) => ({
    create: action.create({ accept: ["name${i}", "total", "previousId"] }),
    confirm: action.update({ arguments: { by: Schema.Int }, changes: [Change.increment("total", { by: "by" })] }),
    remove: action.destroy(),
    read: action.read()
  }),
  validations: [Validation.compare("total", { greaterThanOrEqual: 0 })],
  policies: [Policy.forActions(["create", "confirm", "read"], [Policy.allowIf(Policy.actorPresent)])],
  ${additions.flatMap(({ section }) => section?.(`r${i}`) ?? []).join(",\n  ")}
})`
  const caller = (i: number): string => `
export const use${i} = Effect.gen(function* () {
  const record = yield* R${i}.actions.create({ name${i}: "x", previousId: "id" })
  yield* R${i}.actions.confirm(record, { by: 1 })
  const filter = { previous: { name${at(i - 1)}: "x" } }
  const [found] = yield* R${i}.actions.read({ filter, load: { next: { load: ["next"] }, nextCount: true } })
  return found?.next[0]?.next[0]?.name${at(i + 2)} satisfies string | undefined
})`
  const all = Array.from({ length: count }, (_, index) => index)
  return [
    'import { Effect, Schema } from "effect"',
    'import { Attribute, Change, Domain, Policy, Resource, Validation } from "@rowanjs/resource"',
    ...additions.map(({ imports }) => imports),
    ...all.map(resource),
    ...all.map(caller),
    `export const Generated = Domain.make("generated", { resources: [${all.map((i) => `R${i}`).join(", ")}], ${domain} })`
  ].join("\n")
}
