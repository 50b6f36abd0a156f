/** An application that stores something in each of Rowan's formats. Its fixtures fit it, so leave it as it is. */
import { Dispatch, Transport } from "@rowanjs/dispatch"
import { Attribute, Domain, Resource } from "@rowanjs/resource"
import { StateMachine } from "@rowanjs/state-machine"
import { Effect, Layer, Schema } from "effect"

export const User = Resource.make("user", {
  attributes: { id: Attribute.uuidPrimaryKey(), email: Attribute.email() },
  actions: (action) => action.defaults(["email"])
})

export const Offer = Resource.make("offer", {
  extensions: [StateMachine.extension({ states: ["open", "signed", "lapsed"] }), Dispatch.extension()],
  attributes: { id: Attribute.uuidPrimaryKey(), price: Schema.BigDecimal, until: Schema.Date },
  belongsTo: { user: () => User },
  actions: (action) => ({
    make: action.create({ accept: ["price", "until", "userId"] }),
    announce: action.update(),
    review: action.update(),
    sign: action.update(),
    lapse: action.update(),
    read: action.read()
  }),
  stateMachine: {
    history: true,
    transitions: [
      { action: "sign", from: "open", completed: "all", to: "signed" },
      { action: "lapse", from: "open", to: "lapsed" }
    ],
    states: {
      open: {
        timeout: "1 day",
        exit: "lapse",
        steps: [
          { action: "review", participant: "user" },
          { action: "sign", participant: "user" }
        ]
      }
    }
  },
  dispatch: {
    events: [
      {
        name: "reviewed",
        triggerOn: "review",
        channels: [
          { transport: "inApp", audience: "user" },
          { transport: "email", audience: "user" }
        ],
        content: { subject: "Reviewed at {{price}}", message: "Please sign." }
      },
      {
        name: "announced",
        triggerOn: "announce",
        channels: [{ transport: "email", audience: "crowd" }],
        content: { subject: "{{price}} until {{until}}" }
      }
    ]
  }
})

// Large enough to be left to a job.
const crowd = Array.from({ length: 101 }, (_, index) => ({ email: `${index}@example.com` }))

export const Offers = Domain.make("offers", {
  resources: [User, Offer],
  users: User,
  audiences: { crowd: { list: crowd } }
})

/** A node without workers, which adds what it sends to `sent`. The provider's id of a message is its address. */
export const node = (sent) => {
  const email = Transport.make({
    name: "email",
    send: (message) =>
      Effect.sync(() => {
        sent.push(message)
        return { id: message.to }
      })
  })
  const unsubscribe = { secret: "the secret of the fixtures", url: "https://example.com/unsubscribe" }
  return StateMachine.layer({ workers: false }).pipe(
    Layer.provideMerge(Dispatch.layer({ transports: [email], unsubscribe, workers: false })),
    Layer.provideMerge(Domain.layer(Offers, { migrate: "auto" }))
  )
}
