import { Record, Result } from "effect"
import type * as Definition from "../../Definition.ts"
import type * as Extension from "../../Extension.ts"
import type { Any as AnyResource } from "../../Resource.ts"
import { extensionsOf, wideStepsOf } from "../define/define.ts"
import { type Cell, makeDraft } from "../define/draft.ts"
import { makeFindings } from "../define/findings.ts"
import { freeze } from "../define/freeze.ts"
import { byName, order, type Pass } from "../define/order.ts"
import { distinct, toProblem, unknownName } from "../define/problems.ts"
import { ResourceTypeId } from "../typeIds.ts"
import { link } from "./link.ts"
import { gatherMembers, type Listing, type Member } from "./members.ts"
import { verifyDomain } from "./verifyDomain.ts"
import { verifyStandIns } from "./verifyStandIns.ts"

export interface Assembled {
  readonly definition: Definition.Domain
  readonly members: ReadonlyMap<string, Member>
}

const origins = new WeakMap<Definition.Resource, Definition.Resource>()

/** Whether a resource, or any domain's copy of it, is the one that the member stands for. */
export const represents = (member: Member | undefined, resource: AnyResource): boolean => {
  const definition = origins.get(resource[ResourceTypeId]) ?? resource[ResourceTypeId]
  const is = (candidate: AnyResource): boolean => candidate[ResourceTypeId] === definition
  return member !== undefined && (is(member.resource) || member.replaces.some(is))
}

const passesOf = (extensions: ReadonlyArray<Extension.Any>): ReadonlyArray<Pass<Extension.DomainTransformer>> => {
  const passes = new Map<Extension.DomainTransformer, Pass<Extension.DomainTransformer>>()
  for (const extension of extensions) {
    for (const transformer of extension.domainTransformers ?? []) {
      if (!passes.has(transformer)) passes.set(transformer, { extension, transformer })
    }
  }
  return [...passes.values()]
}

/** Links the resources of one or more domains, runs the domain passes, and returns the result or throws `DslError`. */
export const assemble = (listings: ReadonlyArray<Listing>): Assembled => {
  const subject = { name: listings.map(({ name }) => name).join(", "), location: listings[0]?.location }
  const cells: Record<string, Cell> = Object.create(null)
  const { attempt, problems, report, stopIfWrong } = makeFindings({ kind: "domain", ...subject }, (problem) => {
    const { resource = "" } = problem
    return members.get(resource)?.borrowed === true ? [] : [toProblem(cells[resource]?.current ?? subject, problem)]
  })
  const members: ReadonlyMap<string, Member> = gatherMembers(listings, report)
  for (const [name, { home, resource }] of members) {
    const definition = resource[ResourceTypeId]
    cells[name] = { current: { ...definition, domain: home }, wide: wideStepsOf(definition) }
  }

  const users = listings.find((listing) => listing.users !== undefined)?.users
  let data: Definition.Row = {}
  const snapshot = (): Definition.Domain => ({
    ...subject,
    users,
    resources: Record.map(cells, (cell) => cell.current),
    data,
    warnings: []
  })
  const find = (resource: AnyResource): Definition.Resource | undefined =>
    represents(members.get(resource.name), resource) ? cells[resource.name]!.current : undefined
  const linkAll = (): void => {
    for (const [resource, cell] of Object.entries(cells))
      cell.current = link(cell.current, find, (problem) => report({ ...problem, resource }))
  }
  const draftFor = (extension: string): Extension.DomainDraft => ({
    get definition() {
      return snapshot()
    },
    resource: (resource) => {
      const cell = cells[resource]
      if (cell === undefined)
        throw new Error(`the domain has ${unknownName([], "resource", resource, Object.keys(cells)).message}`)
      return makeDraft(cell, extension, (problem) => report({ ...problem, resource }))
    },
    store: ({ key }, value) => void (data = { ...data, [key]: value }),
    report
  })

  const extensions = [...members.values()]
    .flatMap(({ resource }) => extensionsOf(resource[ResourceTypeId]))
    .toSorted(byName)
  const passes = order(passesOf(extensions))
  if (Result.isFailure(passes)) report(passes.failure)
  linkAll()
  // The passes rely on every relationship leading somewhere.
  stopIfWrong()

  for (const { extension, transformer } of Result.getOrThrow(passes)) {
    const transform = (): void => {
      transformer.transform(draftFor(extension.name))
      linkAll()
    }
    if (!attempt(`domain transformer "${transformer.name}" of "${extension.name}"`, [], transform)) stopIfWrong()
  }
  for (const cell of Object.values(cells)) cell.closed = true

  const definition = freeze(snapshot())
  const judge = (what: string, verify: Extension.DomainVerifier): void =>
    void attempt(what, [], () => {
      for (const problem of verify(definition)) report(problem)
    })
  judge("checking the domain", (domain) => verifyDomain(domain, listings))
  judge("checking the domain", () => verifyStandIns(members))
  const verifiers = extensions.flatMap(({ domainVerifiers = [], name }) =>
    domainVerifiers.map((verify) => [verify, name] as const)
  )
  for (const [verify, name] of new Map(verifiers)) judge(`a domain verifier of "${name}"`, verify)
  stopIfWrong()

  for (const [name, { resource }] of members) origins.set(definition.resources[name]!, resource[ResourceTypeId])
  const warnings = distinct([
    ...Object.values(definition.resources).flatMap((resource) => resource.warnings),
    ...problems()
  ])
  return { definition: freeze({ ...definition, warnings }), members }
}
