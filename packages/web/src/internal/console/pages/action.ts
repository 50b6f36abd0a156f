/** The form of an action, and running it. */
import { type Definition, Resource } from "@rowanjs/resource"
import { Effect, Result } from "effect"
import { h } from "../../chart/markup.ts"
import { controlsOf, type Input, inputsOf, readInput } from "../actionForm.ts"
import { clip, isOffered, labelOf, titleOf } from "../catalogue.ts"
import { type Failure, field, summary, toFailure } from "../controls.ts"
import { callOptionsOf, expectation, moveOf } from "../move.ts"
import { card, hidden, toJson } from "../parts.ts"
import { findIfReadable, requested } from "../records.ts"
import { seeOther } from "../respond.ts"
import { type Answer, Refusal, type Steps, type Visit } from "../visit.ts"

interface Subject {
  readonly resource: Definition.Resource
  readonly action: Definition.Action
  readonly inputs: ReadonlyArray<Input>
  readonly record: Definition.Row | undefined
}

/** A generic action may return records of any resource, anywhere in its result. */
const sensitiveNames = ({ resources }: Definition.Domain, action: Definition.Action): ReadonlySet<string> =>
  new Set(
    [action.arguments, ...Object.values(resources).map(({ attributes }) => attributes)]
      .flatMap((fields) => Object.values(fields))
      .filter(({ sensitive }) => sensitive)
      .map(({ name }) => name)
  )

/** Rowan's own errors never quote a sensitive value, but the application's might. */
const scrub = (failure: Failure, secrets: ReadonlyArray<unknown>): Failure => ({
  ...failure,
  issues: failure.issues.map(({ message, path }) => ({
    path,
    message: secrets
      .filter((secret): secret is string => typeof secret === "string" && secret.length > 3)
      .reduce((text, secret) => text.replaceAll(secret, hidden), message)
  }))
})

const run = Effect.fnUntraced(function* (
  visit: Visit,
  form: URLSearchParams,
  { action, inputs, record, resource }: Subject
): Steps<Result.Result<unknown, Failure>> {
  const { input, issues } = readInput(form, inputs)
  if (issues.length > 0) return Result.fail({ status: 422, issues })
  const options = yield* callOptionsOf(form, moveOf(visit, resource, action, record))
  const result = yield* Effect.result(
    Resource.untyped(resource).run(action.name, { ...options, target: record, input })
  )
  if (Result.isSuccess(result)) return Result.succeed(result.success)
  const secrets = [...sensitiveNames(visit.domain, action)].flatMap((name) => [input[name], record?.[name]])
  return Result.fail(scrub(yield* toFailure(result.failure), secrets))
})

export const actionPage = Effect.fnUntraced(function* (
  visit: Visit,
  resource: Definition.Resource,
  name: string
): Steps<Answer> {
  const { domain, form, links } = visit
  const action = Object.hasOwn(resource.actions, name) ? resource.actions[name] : undefined
  if (action === undefined || action.kind === "read" || !isOffered(resource, action))
    return yield* new Refusal({ status: 404, message: `The console runs no action "${name}" of ${resource.name}.` })
  const { kind } = action
  const record = kind === "update" || kind === "destroy" ? yield* requested(visit, resource) : undefined
  const inputs = inputsOf(resource, action)
  const result = form && (yield* run(visit, form, { action, inputs, record, resource }))

  if (result !== undefined && Result.isSuccess(result) && kind !== "generic") {
    const id = String((result.success as Definition.Row)[resource.primaryKey])
    const isThere = (yield* findIfReadable(resource, id)) !== undefined
    return seeOther(
      isThere ? links.record(resource.name, id, { done: name }) : links.resource(resource.name, { done: name })
    )
  }

  const failure = result !== undefined && Result.isFailure(result) ? result.failure : undefined
  const issues = failure?.issues ?? []
  const move = moveOf(visit, resource, action, record)
  const list = links.resource(resource.name)
  const id = record && String(record[resource.primaryKey])
  const back = record === undefined ? list : links.record(resource.name, id)
  return {
    title: name,
    section: list,
    status: failure?.status,
    subtitle: action.description,
    trail: [[titleOf(resource), list], ...(record ? [[labelOf(resource, record), back] as const] : [])],
    body: h`<div class="narrow">${summary(`${name} failed.`, failure)}
      ${
        result !== undefined &&
        Result.isSuccess(result) && [
          h`<p class="notice" role="status">Ran <b>${name}</b>.</p>`,
          card("Result", h`<pre>${clip(toJson(result.success, sensitiveNames(domain, action)), 100_000)}</pre>`)
        ]
      }
      <form class="card" method="post" action="${links.resource(resource.name, { id }, "actions", name)}">
        ${kind === "destroy" && h`<p>This ${action.soft ? "removes the record" : "deletes the record for good"}.</p>`}
        ${yield* controlsOf(visit, resource, inputs, record, issues)}
        ${move?.controls.map((control) => field(control, issues))}${expectation(move)}
        <div class="buttons"><button class="${kind === "destroy" ? "danger" : "primary"}">Run ${name}</button>
          <a class="button" href="${back}">Back</a></div>
      </form></div>`
  }
})
