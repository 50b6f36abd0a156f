import { expect, it } from "@effect/vitest"
import { Effect, Layer, Schema } from "effect"
import { readFileSync } from "node:fs"
import { Attribute, Domain, Extension, Resource } from "@rowanjs/resource"
import { onBothDrivers } from "#testing"
import * as SoftDelete from "../src/soft-delete/SoftDelete.ts"

const id = Attribute.uuidPrimaryKey()

const Blog = Resource.make("blog", {
  attributes: { id },
  hasMany: { posts: () => Post },
  aggregates: { postCount: { count: "posts" } },
  actions: (action) => action.defaults([])
})

const Post = Resource.make("post", {
  extensions: [SoftDelete.extension()],
  attributes: { id, title: Schema.String },
  identities: { uniqueTitle: ["title"] },
  belongsTo: { blog: () => Blog },
  actions: (action) => ({
    ...action.defaults(["title", "blogId"]),
    ensure: action.create({ accept: ["title", "blogId"], upsert: { identity: "uniqueTitle" } }),
    drafts: action.read({ filter: { title: { startsWith: "Draft" } } }),
    trash: action.read({ filter: { archivedAt: { isNull: false } } }),
    purge: action.destroy()
  }),
  softDelete: { except: ["trash", "purge"] }
})

const titles = (posts) => posts.map(({ title }) => title)

const withOneArchived = Effect.gen(function* () {
  const blog = yield* Blog.actions.create()
  const create = (title) => Post.actions.create({ title, blogId: blog.id })
  const [old] = yield* Effect.forEach(["Draft 1", "Draft 2", "Hello"], create)
  return { blog, archived: yield* Post.actions.destroy(old) }
})

onBothDrivers((database) => {
  const App = Domain.layer(Domain.make("blogs", { resources: [Blog, Post] }), { migrate: "auto" }).pipe(
    Layer.provideMerge(database.layer)
  )

  it.live("keeps a destroyed record, out of sight of reads, loads and counts", () =>
    Effect.gen(function* () {
      const { archived, blog } = yield* withOneArchived
      expect(archived.archivedAt).toBeInstanceOf(Date)
      expect(yield* Post.actions.trash()).toEqual([archived])
      expect(titles(yield* Post.actions.read())).toEqual(["Draft 2", "Hello"])
      expect(titles(yield* Post.actions.drafts())).toEqual(["Draft 2"])
      expect((yield* Effect.flip(Post.get(archived.id)))._tag).toBe("NotFound")
      expect(yield* Post.count()).toBe(2)
      const loaded = yield* Blog.get(blog.id, { load: ["posts", "postCount"] })
      expect([titles(loaded.posts), loaded.postCount]).toEqual([["Draft 2", "Hello"], 2])
      expect(yield* Blog.count({ filter: { posts: { title: "Draft 1" } } })).toBe(0)
    }).pipe(Effect.provide(App))
  )

  it.live("refuses writes to an archived record until it is restored, and purges for good", () =>
    Effect.gen(function* () {
      const { archived, blog } = yield* withOneArchived
      for (const write of [
        Post.actions.update(archived, { title: "New" }),
        Post.actions.destroy(archived),
        Post.actions.ensure({ title: "Draft 1", blogId: blog.id })
      ]) {
        expect((yield* Effect.flip(write)).issues).toEqual([{ path: [], message: "the record is archived" }])
      }
      expect(yield* Post.can("update", archived)).toBe(false)

      expect(yield* Post.actions.restore(archived)).toEqual({ ...archived, archivedAt: null })
      expect((yield* Post.actions.update(archived, { title: "New" })).title).toBe("New")

      expect((yield* Post.bulk.destroy({ filter: {} })).records).toHaveLength(3)
      yield* Post.actions.purge(archived)
      expect([yield* Post.count(), titles(yield* Post.actions.trash())]).toEqual([0, ["Draft 2", "Hello"]])
    }).pipe(Effect.provide(App))
  )
})

const make = (parts) =>
  Resource.make("note", {
    extensions: [SoftDelete.extension()],
    attributes: { id },
    actions: (action) => action.defaults([]),
    ...parts
  })

it("covers an action that another extension adds", () => {
  const transform = (draft) => draft.add("actions", "zap", Extension.action.destroy())
  const zapper = Extension.make({ name: "zapper", transformers: [{ name: "addZap", transform }] })
  const { zap } = Resource.info(make({ extensions: [SoftDelete.extension(), zapper] })).actions
  expect(zap).toMatchObject({ soft: true, changes: [{ name: "refuseArchived" }, { addedBy: "softDelete" }] })
})

it("verifies its section, and that there is a read to filter", () => {
  expect(Resource.problems(() => make({ softDelete: { except: ["destory", "read"] } }))).toMatchObject([
    { severity: "error", path: "softDelete.except[0]", suggestion: "destroy" },
    { severity: "warning", path: "softDelete.except[1]" }
  ])
  expect(() => make({ actions: () => ({}) })).toThrow("needs a read action")
})

it("takes under 100 lines, and public exports only", () => {
  const source = readFileSync(new URL("../src/soft-delete/SoftDelete.ts", import.meta.url), "utf8")
  expect(source.split("\n").length).toBeLessThan(100)
  expect(Array.from(source.matchAll(/from "(.+)"/g), ([, name]) => name)).toEqual(["effect", "@rowanjs/resource"])
})
