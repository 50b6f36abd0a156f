import type { Domain, DslError, Topic } from "@rowanjs/resource"
import { Context, Effect, type Layer, type Scope } from "effect"
import type { HttpRouter } from "effect/http"
import type { Server } from "node:http"
import { expectTypeOf } from "vitest"
import * as Channel from "../src/Channel.ts"

interface User {
  readonly id: string
  readonly name: string
}
class Sessions extends Context.Service<Sessions, { readonly user: User | undefined }>()("Sessions") {}
class Audit extends Context.Service<Audit, { readonly note: string }>()("Audit") {}
class Mail extends Context.Service<Mail, { readonly from: string }>()("Mail") {}
declare const server: Server

const route = Channel.route({
  authenticate: ({ authToken }) => Sessions.useSync(({ user }) => (authToken === undefined ? undefined : user)),
  join: (_, { user }) => Effect.addFinalizer(() => Effect.log(user.name)),
  notifications: { serialize: ({ title }, user) => `${user.name}: ${title}` },
  handlers: {
    note: (_, { user }) => Audit.useSync(({ note }) => `${user.name}: ${note}`),
    mail: (_, { user }) => Mail.useSync(({ from }) => `${user.name}: ${from}`),
    plain: () => Effect.succeed(1),
    refresh_counters: false
  }
})
expectTypeOf<Layer.Error<typeof route>>().toEqualTypeOf<DslError>()
expectTypeOf<Layer.Services<typeof route>>().toEqualTypeOf<
  HttpRouter.HttpRouter | Domain.Runtime | Topic.Topics | Sessions | Audit | Mail
>()

const attached = Channel.attach(server, { authenticate: () => Sessions.useSync(({ user }) => user) })
expectTypeOf<Effect.Services<typeof attached>>().toEqualTypeOf<Scope.Scope | Domain.Runtime | Topic.Topics | Sessions>()

// @ts-expect-error a user is an object, not an id
Channel.route({ authenticate: () => Effect.succeed("ada") })
