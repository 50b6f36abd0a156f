/** Finds the domains and resources that the user's module exports. */
import { type Definition, Domain, type DslError, Resource } from "@rowanjs/resource"
import { Effect } from "effect"
import { type Failure, shortPath, unknownName, usage } from "../failure.ts"
import { importModule } from "./module.ts"
import { findModule } from "./project.ts"

export interface Loaded {
  readonly file: string
  readonly domains: ReadonlyArray<Domain.Any>
  /** All of the domains as one. */
  readonly domain: Definition.Domain | undefined
  /** The domains' copies, then the exported resources that no domain lists. */
  readonly resources: ReadonlyArray<Definition.Resource>
  /** Those of them that no extension brought. */
  readonly own: ReadonlyArray<Definition.Resource>
}

export const findDomainModule = Effect.fnUntraced(function* (flag: string | undefined) {
  return (
    (yield* findModule("domain", flag)) ??
    (yield* usage(
      'found no domain module, such as src/domain.ts. Name yours with --domain, or with "rowan": { "domain": "…" } in package.json. To start a new one, run `rowan init`.'
    ))
  )
})

export const load = Effect.fnUntraced(function* (
  flag: string | undefined
): Effect.fn.Return<Loaded, Failure | DslError> {
  const file = yield* findDomainModule(flag)
  const values = [...new Set(Object.values(yield* importModule(file)).flat())]
  const domains = values.filter(Domain.isDomain)
  const [first] = domains
  const domain =
    first &&
    (yield* Effect.try({
      try: () => Domain.info(domains.length === 1 ? first : domains),
      catch: (error) => error as DslError
    }))
  const listed = domain?.resources ?? {}
  const loose = values.filter(Resource.isResource).filter(({ name }) => !Object.hasOwn(listed, name))
  const resources = [...Object.values(listed), ...loose.map(Resource.info)]
  if (first === undefined && resources.length === 0)
    return yield* usage(`${shortPath(file)} exports no domain and no resource. Export what Domain.make returns.`)
  const brought = new Set(resources.flatMap((resource) => resource.resources.map(({ name }) => name)))
  return { file, domains, domain, resources, own: resources.filter(({ name }) => !brought.has(name)) }
})

/** For a command that needs more than resources. */
export const loadDomains = Effect.fnUntraced(function* (flag: string | undefined) {
  const { domain, domains, file } = yield* load(flag)
  if (domain !== undefined) return { domain, domains }
  return yield* usage(`${shortPath(file)} exports resources, but no domain. Export Domain.make(name, { resources }).`)
})

/** `Order` and `LineItem` are taken for `order` and `line_item`, since that is what the code calls them. */
export const findResource = ({ resources }: Loaded, name: string): Effect.Effect<Definition.Resource, Failure> => {
  const loosely = (text: string): string => text.replaceAll(/[_-]/g, "").toLowerCase()
  const alike = resources.filter((resource) => loosely(resource.name) === loosely(name))
  const found = alike.length === 1 ? alike[0] : alike.find((resource) => resource.name === name)
  const names = resources.map((resource) => resource.name)
  return found === undefined ? Effect.fail(unknownName("resource", name, names)) : Effect.succeed(found)
}
