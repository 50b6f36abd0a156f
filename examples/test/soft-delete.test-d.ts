import { type Effect, Schema } from "effect"
import { expectTypeOf } from "vitest"
import { type ActionError, Attribute, type Domain, Policy, Resource } from "@rowanjs/resource"
import * as SoftDelete from "../src/soft-delete/SoftDelete.ts"

const extensions = [SoftDelete.extension()] as const
const attributes = { id: Attribute.uuidPrimaryKey(), title: Schema.String }

const Post = Resource.make("post", {
  extensions,
  attributes,
  actions: (action) => ({
    ...action.defaults(["title"]),
    trash: action.read({ filter: { archivedAt: { isNull: false } } })
  }),
  policies: [Policy.forActions(["restore"], [Policy.allowIf(Policy.actorPresent)])],
  softDelete: { except: ["trash"] }
})

type Post = { readonly id: string; readonly title: string; readonly archivedAt: Date | null }
expectTypeOf<Resource.RecordOf<typeof Post>>().toEqualTypeOf<Post>()
expectTypeOf(Post.actions.restore("id")).toEqualTypeOf<Effect.Effect<Post, ActionError, Domain.Runtime>>()

// @ts-expect-error: restore takes no input
void Post.actions.restore("id", { title: "x" })
// oxfmt-ignore
// @ts-expect-error: no such action
Resource.make("a", { extensions, attributes, actions: (action) => action.defaults([]), softDelete: { except: ["destory"] } })
// @ts-expect-error: no such key in the section
Resource.make("a", { extensions, attributes, softDelete: { exept: [] } })
// @ts-expect-error: the added attribute is read-only
Resource.make("a", { extensions, attributes, actions: (action) => action.defaults(["archivedAt"]) })
// @ts-expect-error: a section without its extension
Resource.make("a", { attributes, softDelete: {} })
