import { Attribute, Domain, Resource } from "@rowanjs/resource"
import { StateMachine } from "@rowanjs/state-machine"
import { Effect, Layer } from "effect"

/** A resource named "thing" whose actions are `create`, `read`, and a plain update for each that the section names. */
export const thing = (states, section, { actions = () => ({}), attributes = {}, options = {}, ...rest } = {}) => {
  const steps = Object.values(section.states ?? {}).flatMap((state) => state.steps ?? [])
  const named = [...section.transitions, ...steps].flatMap(({ action }) => action).filter((name) => name !== "*")
  return Resource.make("thing", {
    extensions: [StateMachine.extension({ states, ...options })],
    attributes: { id: Attribute.uuidPrimaryKey(), ...attributes },
    actions: (action) => ({
      create: action.create({ accept: Object.keys(attributes).filter((name) => name !== "id") }),
      read: action.read(),
      ...Object.fromEntries(named.map((name) => [name, action.update()])),
      ...actions(action)
    }),
    stateMachine: section,
    ...rest
  })
}

export const domainLayer = (resources) => Domain.layer(Domain.make("test", { resources }), { migrate: "auto" })

/** Makes tests that run a generator against the resources on a new database. */
export const scenarios =
  (database) =>
  (resources, body, extra = Layer.empty) =>
  () =>
    Effect.gen(body).pipe(
      Effect.scoped,
      Effect.provide(
        extra.pipe(Layer.provideMerge(domainLayer([resources].flat())), Layer.provideMerge(database.layer))
      )
    )

export const problemsOf = (declare) =>
  Resource.problems(declare).map(({ message, path, severity }) => `${severity} ${path}: ${message}`)
