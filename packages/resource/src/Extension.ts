/**
 * An extension is a section of the definition, transformers that rewrite the definition when it loads, and verifiers
 * that judge the result.
 */
import { Predicate, Schema } from "effect"
import type { Action, Builder } from "./Action.ts"
import type * as Attribute from "./Attribute.ts"
import type * as Definition from "./Definition.ts"
import type { DslError } from "./Errors.ts"
import { builder, primaryRead as findPrimaryRead } from "./internal/define/actions.ts"
import { makeFindings } from "./internal/define/findings.ts"
import { callerOf } from "./internal/define/location.ts"
import { dslError, toProblem, unknownName } from "./internal/define/problems.ts"
import { ExtensionOptions, mistakesIn } from "./internal/define/signatures.ts"
import { ExtensionTypeId } from "./internal/typeIds.ts"
import type { AnyQueue } from "./Jobs.ts"
import type * as Resource from "./Resource.ts"

export type { ErrorOf, ServicesOf } from "./internal/types/step.ts"

/**
 * What an extension means to the compiler. Extend this interface and override outputs; read the inputs through `this`,
 * as in `sections: Extension.Section<"audit", AuditSection<this["record"]>>`.
 */
export interface Types {
  /** Input to `sections`: the record. */
  readonly record: unknown
  /** Input to `sections`: the names of the relationships. */
  readonly relationship: string
  /** Input. To `sections`, the names of all actions; to `error` and `services`, the name of one. */
  readonly action: string
  /** Input to `error` and `services`: that action's kind. */
  readonly kind: Definition.ActionKind
  /** Input to `error` and `services`: the whole definition as the user wrote it. */
  readonly written: unknown
  /** Output: the keys that the extension adds to the definition. */
  readonly sections: {}
  /** Output: the attributes that it adds, as `Attribute.Attribute` types. */
  readonly attributes: {}
  /** Output: the actions that it adds, as `Action.Action` types. */
  readonly actions: {}
  /** Output: what it can make an action fail with. */
  readonly error: unknown
  /** Output: the services that it makes an action need. */
  readonly services: unknown
  /** Output: those of the services that only its hooks use, and that a changeset can do without. */
  readonly layer: unknown
}

/** `Types` for an extension that adds no errors and needs no services. */
export interface PlainTypes extends Types {
  readonly error: never
  readonly services: never
  readonly layer: never
}

/** The type of an optional section under a key. `this` cannot stand inside an object type, but can be passed to this. */
export type Section<Name extends string, A> = { readonly [K in Name]?: A }

/** A problem as a transformer or a verifier reports it. */
export interface Report {
  readonly path: ReadonlyArray<string | number>
  readonly message: string
  readonly suggestion?: string | undefined
  /** `error` unless given. */
  readonly severity?: "error" | "warning" | undefined
}

/** A problem in a domain: with the named resource, or with the domain itself. */
export interface DomainReport extends Report {
  readonly resource?: string | undefined
}

/** Names something that a transformer stores. */
export interface Key<A> {
  readonly key: string
  /** For the compiler only. */
  readonly "~type"?: A
}

/** What a draft can add, replace and remove by name, and in which form it takes each. */
export interface Entities {
  readonly attributes: Attribute.Input
  /** From `Extension.action`, or a changed copy of a `Definition.Action`. */
  readonly actions: Action | Definition.Action
  readonly identities: ReadonlyArray<string>
  readonly indexes: ReadonlyArray<string>
  /** A `belongsTo` needs its `attribute`, which is not added for you. */
  readonly relationships: Omit<Definition.Relationship, "name" | "hops">
  readonly aggregates: Omit<Definition.Aggregate, "name">
  readonly calculations: Omit<Definition.Calculation, "name">
}

/** A resource while transformers work on it. Everything that goes in through it is credited to the extension. */
export interface Draft {
  /** The definition as it is now. Resource-wide steps join the actions' lists after the resource's transformers. */
  readonly definition: Definition.Resource
  /** The finished resource, for a `belongsTo` of a resource that the extension brings. Pass it on without calling it. */
  readonly owner: () => Resource.Any
  /** Reports an error if the name is taken. */
  add<K extends keyof Entities>(kind: K, name: string, entity: Entities[K]): void
  /** Reports an error if there is nothing of that name. */
  replace<K extends keyof Entities>(kind: K, name: string, entity: Entities[K]): void
  /** Reports an error if there is nothing of that name. */
  remove(kind: keyof Entities, name: string): void
  /** Adds a change or a hook to an action, after the others unless `position` is `first`. */
  addStep(action: string, step: Definition.Change | Definition.Hook, position?: "first" | "last"): void
  removeSteps(action: string, which: (step: Definition.Change | Definition.Hook) => boolean): void
  /** Takes the result of `Policy.forActions` and its like. A first policy closes a resource that was open. */
  addPolicy(policy: { readonly "~policy": unknown } | Definition.Policy, position?: "first" | "last"): void
  removePolicies(which: (policy: Definition.Policy) => boolean): void
  /** Brings a resource into every domain that lists this one, unless the domain lists its own under that name. */
  addResource(resource: Resource.Any): void
  /** Has `Domain.layer` set up a job queue. */
  addQueue(queue: AnyQueue): void
  store<A>(key: Key<A>, value: A): void
  report(problem: Report): void
}

/** A domain while domain transformers work on it. They change the domain's own copies, never the resources. */
export interface DomainDraft {
  readonly definition: Definition.Domain
  /** The draft of one of the domain's resources. It cannot bring in further resources. */
  resource(name: string): Omit<Draft, "addResource" | "owner">
  store<A>(key: Key<A>, value: A): void
  report(problem: DomainReport): void
}

/**
 * A named pass. `before` and `after` name other transformers, or whole extensions; names that are not present are
 * ignored. Where that leaves a choice, `before: ["*"]` goes first and `after: ["*"]` last, and otherwise extensions go
 * by name and an extension's transformers by their list.
 */
export interface Ordered {
  readonly name: string
  readonly before?: ReadonlyArray<string> | undefined
  readonly after?: ReadonlyArray<string> | undefined
}

/** Rewrites one resource. The section is undefined if the user left it out. */
export interface Transformer<Decoded = unknown> extends Ordered {
  transform(draft: Draft, section: Decoded | undefined): void
}

/** Judges one resource, after all transformers. */
export type Verifier<Decoded = unknown> = (
  definition: Definition.Resource,
  section: Decoded | undefined
) => Iterable<Report>

/** Rewrites a domain, once however many of its resources use the extension. */
export interface DomainTransformer extends Ordered {
  transform(draft: DomainDraft): void
}

/** Judges a domain, after all domain transformers. */
export type DomainVerifier = (domain: Definition.Domain) => Iterable<DomainReport>

/** The parts of an extension. */
export interface Options<Decoded> {
  /** Unique among a resource's extensions. */
  readonly name: string
  /** The key of the definition that the extension owns, and the Schema that decodes it. */
  readonly section?: { readonly key: string; readonly schema: Schema.ConstraintDecoder<Decoded> } | undefined
  /** Extensions that are added with this one, unless the resource lists one of the same name. */
  readonly requires?: ReadonlyArray<Any> | undefined
  readonly transformers?: ReadonlyArray<Transformer<Decoded>> | undefined
  readonly verifiers?: ReadonlyArray<Verifier<Decoded>> | undefined
  /** Instances of an extension should share these objects: a domain runs each distinct one once. */
  readonly domainTransformers?: ReadonlyArray<DomainTransformer> | undefined
  readonly domainVerifiers?: ReadonlyArray<DomainVerifier> | undefined
}

/** An extension. `T` is a union where it requires others whose types should show. */
export interface Extension<out T extends Types> extends Options<unknown> {
  readonly [ExtensionTypeId]: typeof ExtensionTypeId
  /** For the compiler only. */
  readonly "~types"?: T
}

/** Any extension. */
export type Any = Extension<Types>

/** The types of an extension, for one that requires it: `Extension<OwnTypes | TypesOf<typeof other>>`. */
export type TypesOf<E extends Any> = NonNullable<E["~types"]>

/** Makes an extension, or throws `DslError`. Give its types as the return type of the function that calls this. */
export const make = <T extends Types = PlainTypes, Decoded = unknown>(options: Options<Decoded>): Extension<T> => {
  // A changed copy of an extension will do as options.
  const { [ExtensionTypeId]: _, ...parts } = { ...options } as Partial<Extension<T>>
  const name = typeof parts.name === "string" ? parts.name : ""
  const { report, stopIfWrong } = makeFindings({ kind: "extension", name, location: callerOf(make) })
  mistakesIn(ExtensionOptions, parts).forEach(report)
  stopIfWrong()
  return Object.freeze({ ...parts, name, [ExtensionTypeId]: ExtensionTypeId })
}

/** A key for data that transformers store. Prefix it with the extension's name. */
export const key = <A>(name: string): Key<A> => ({ key: name })

/** What a transformer stored on a resource or a domain. */
export const stored = <A>(definition: Definition.Resource | Definition.Domain, { key: name }: Key<A>): A | undefined =>
  definition.data[name] as A | undefined

/** The action builder, for the actions that a transformer adds. */
export const action: Builder<Readonly<Record<string, Attribute.Attribute<unknown, "optional">>>, string> = builder

/** The read action that serves `get`, loads and counts. A resource with none gets a plain one, not among its actions. */
export const primaryRead: (definition: Definition.Resource) => Definition.Action = findPrimaryRead

/** A Schema for a function in a section. It checks no more than that it is one. */
export const callback = <F extends (...args: never) => unknown>(): Schema.declare<F> =>
  Schema.declare((value): value is F => Predicate.isFunction(value), { expected: "a function" })

/** A report such as `no action "confrim". Did you mean "confirm"? Actions: place, confirm.` */
export const unknown: (path: Report["path"], noun: string, name: string, known: ReadonlyArray<string>) => Report =
  unknownName

/** For what only a layer can check: the error that stops the start, or undefined if the reports hold no error. */
export const refuse = (domain: Definition.Domain, reports: Iterable<DomainReport>): DslError | undefined =>
  dslError(
    { kind: "domain", ...domain },
    Array.from(reports, (report) => toProblem(domain.resources[report.resource ?? ""] ?? domain, report))
  )
