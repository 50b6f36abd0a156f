import { Attribute, Resource } from "@rowanjs/resource"
import { BigDecimal, Effect, Schema } from "effect"
import { expect } from "vitest"
import { blamed, inDomain, issues, pluck, statements } from "./support/running.ts"

const id = Attribute.uuidPrimaryKey()

const Author = Resource.make("author", {
  attributes: { id, name: Schema.String },
  belongsTo: { mentor: { resource: () => Author, optional: true, onDelete: "setNull" } },
  hasOne: { profile: () => Profile },
  hasMany: {
    posts: { resource: () => Post, via: "author" },
    edited: { resource: () => Post, via: "editor" },
    pupils: () => Author
  },
  aggregates: {
    postCount: { count: "posts" },
    hits: { count: "posts", filter: { views: { greaterThan: 1 } } },
    views: { sum: "posts.views" },
    earned: { sum: "posts.fee" },
    firstTitle: { min: "posts.title" },
    latest: { max: "posts.createdAt" },
    edits: { exists: "edited" }
  },
  calculations: {
    initial: ({ name }) => name[0],
    average: { load: ["views", "postCount"], calculate: ({ postCount, views }) => views / Math.max(postCount, 1) }
  },
  actions: (action) => action.defaults(["name", "mentorId"])
})

const Profile = Resource.make("profile", {
  attributes: { id, bio: Schema.String },
  belongsTo: { author: { resource: () => Author, onDelete: "cascade" } },
  actions: (action) => action.defaults(["bio", "authorId"])
})

const Post = Resource.make("post", {
  attributes: {
    id,
    title: Schema.String,
    views: Attribute.make(Schema.Int, { default: 0 }),
    fee: Attribute.make(Schema.BigDecimal, { default: BigDecimal.fromStringUnsafe("0.1") }),
    draft: Attribute.make(Schema.Boolean, { default: false }),
    createdAt: Attribute.createTimestamp()
  },
  belongsTo: { author: () => Author, editor: { resource: () => Author, optional: true, attribute: "editedBy" } },
  manyToMany: { tags: { resource: () => Tag, through: () => Tagging } },
  aggregates: { tagCount: { count: "tags" } },
  actions: (action) => ({
    ...action.defaults(["title", "views", "draft", "authorId", "editedBy"]),
    read: action.read({ filter: { draft: false }, sort: { title: "asc" } })
  })
})

const Tag = Resource.make("tag", {
  attributes: { id: Attribute.make(Schema.String, { primaryKey: true }) },
  manyToMany: { posts: { resource: () => Post, through: () => Tagging } },
  actions: (action) => ({ create: action.create({ accept: ["id"] }), read: action.read({ filter: { posts: {} } }) })
})

const Tagging = Resource.make("tagging", {
  attributes: { id, tagId: Schema.String },
  belongsTo: { post: { resource: () => Post, onDelete: "cascade" }, tag: () => Tag },
  actions: (action) => action.defaults(["postId", "tagId"])
})

const blog = Effect.gen(function* () {
  const ada = yield* Author.actions.create({ name: "Ada" })
  const bob = yield* Author.actions.create({ name: "Bob", mentorId: ada.id })
  yield* Profile.actions.create({ authorId: bob.id, bio: "new" })
  const { records: posts } = yield* Post.bulk.create([
    { title: "b", views: 1, authorId: ada.id, editedBy: bob.id },
    { title: "a", views: 5, authorId: ada.id },
    { title: "c", views: 3, authorId: ada.id },
    { title: "draft", views: 100, draft: true, authorId: ada.id }
  ])
  yield* Tag.bulk.create([{ id: "x" }, { id: "y" }, { id: "z" }])
  const links = [
    [0, "x"],
    [0, "y"],
    [0, "y"],
    [1, "y"],
    [3, "z"]
  ]
  yield* Tagging.bulk.create(links.map(([index, tagId]) => ({ postId: posts[index].id, tagId })))
  return { ada, bob, posts }
})

const titled = (...titles) => titles.map((title) => ({ title }))

inDomain({ resources: [Author, Profile, Post, Tag, Tagging] }, ({ test }) => {
  test("loads every kind of relationship, through the other resource's primary read", function* () {
    const { ada, bob, posts } = yield* blog
    expect(yield* Author.actions.read({ load: ["mentor", "pupils", "profile", "posts", "edited"] })).toMatchObject([
      { mentor: null, pupils: [bob], profile: null, posts: titled("a", "b", "c"), edited: [] },
      { mentor: ada, pupils: [], profile: { bio: "new" }, posts: [], edited: [posts[0]] }
    ])
    expect((yield* Post.get(posts[0].id, { load: ["tags"] })).tags).toEqual([{ id: "x" }, { id: "y" }])
    expect(yield* Tag.actions.read({ load: ["posts"] })).toMatchObject([
      { id: "x", posts: titled("b") },
      { id: "y", posts: titled("a", "b") }
    ])
  })

  test("filters, sorts and limits each record's own list", function* () {
    yield* blog
    const posts = { filter: { views: { lessThan: 5 } }, sort: { views: "desc" }, limit: 1, load: ["tagCount"] }
    expect(yield* Author.actions.read({ load: { posts } })).toMatchObject([
      { posts: [{ title: "c", tagCount: 0 }] },
      { posts: [] }
    ])
  })

  test("pages in order with several single records loaded, some missing or filtered out", function* () {
    const { ada, bob } = yield* blog
    const load = { editor: true, tagCount: true, author: { filter: { name: "Bob" } } }
    const first = yield* Post.page({ sort: { views: "desc" }, limit: 1, offset: 1, load: ["author", "editor"] })
    expect(first.records).toMatchObject([{ title: "c", author: ada, editor: null }])
    const second = yield* Post.page({ sort: { views: "desc" }, after: first.next, load })
    expect(second.records).toMatchObject([{ title: "b", author: null, editor: bob, tagCount: 2 }])
  })

  test("gives a list the parents that each record has when it is read alone", function* () {
    const { ada, bob, posts } = yield* blog
    yield* Post.actions.create({ title: "d", authorId: bob.id, editedBy: ada.id })
    const filters = [
      {},
      { authorId: ada.id.toUpperCase() },
      { authorId: ada.id, editedBy: bob.id },
      { editedBy: null },
      { not: { authorId: ada.id } },
      { or: [{ authorId: bob.id }, { editedBy: bob.id }] }
    ]
    for (const load of [["author", "editor"], { author: { filter: { name: "Bob" } }, editor: { load: ["mentor"] } }]) {
      for (const filter of filters) {
        const ids = yield* pluck(Post.read({ filter }), "id")
        expect(ids).not.toEqual([])
        expect(yield* Post.read({ filter, load })).toEqual(yield* Effect.forEach(ids, (id) => Post.get(id, { load })))
      }
    }
    // A parent that the primary read hides stays hidden when the filter names it.
    const hidden = yield* Tagging.read({ filter: { postId: posts[3].id }, load: ["post", "tag"] })
    expect(hidden).toMatchObject([{ postId: posts[3].id, post: null, tag: null }])
  })

  test("gives each record its own copy of a parent", function* () {
    const { posts } = yield* blog
    const [a, b] = yield* Post.read({ load: ["author"] })
    expect(a.author).toEqual(b.author)
    expect(a.author).not.toBe(b.author)
    const [x, y] = yield* Tagging.read({ filter: { postId: posts[0].id }, load: ["post"] })
    expect(x.post).toEqual(y.post)
    expect(x.post.createdAt).not.toBe(y.post.createdAt)
  })

  test("loads to any depth in one statement, however many rows there are", function* () {
    const { ada } = yield* blog
    const load = { average: true, posts: { load: { tags: { load: { posts: { load: ["editor"] } } } } } }
    const [{ posts }] = yield* Author.actions.read({ load })
    expect(posts[0].tags[0].posts).toMatchObject([{ editor: null }, { editor: { name: "Bob" } }])
    const { records } = yield* Author.bulk.create(Array.from({ length: 60 }, () => ({ name: "n", mentorId: ada.id })))
    yield* Post.bulk.create(records.map((author) => ({ title: "t", authorId: author.id })))
    expect(yield* statements(Author.actions.read({ load }))).toHaveLength(1)
    expect(yield* statements(Author.load(records, load))).toHaveLength(1)
    expect((yield* Author.load(records, load)).map((author) => author.posts[0].authorId)).toEqual(
      records.map((r) => r.id)
    )
  })

  test("filters through relationships", function* () {
    yield* blog
    const names = (filter) => pluck(Author.actions.read({ filter }), "name")
    expect(yield* names({ posts: { tags: { id: "y" } } })).toEqual(["Ada"])
    expect(yield* names({ posts: { views: 1, title: "a" } })).toEqual([])
    expect(yield* names({ and: [{ posts: { views: 1 } }, { posts: { title: "a" } }] })).toEqual(["Ada"])
    expect(yield* names({ posts: { title: "draft" } })).toEqual([])
    expect(yield* names({ posts: null })).toEqual(["Bob"])
    expect(yield* names({ mentor: { name: "Ada" }, profile: {} })).toEqual(["Bob"])
  })

  test("computes aggregates and calculations on request, and filters by aggregates", function* () {
    const { posts } = yield* blog
    const load = ["postCount", "hits", "views", "earned", "firstTitle", "latest", "edits", "initial", "average"]
    const [ada, bob] = yield* Author.actions.read({ load })
    expect(ada).toMatchObject({ postCount: 3, hits: 2, views: 9, firstTitle: "a", edits: false, average: 3 })
    expect([ada.latest, BigDecimal.format(ada.earned), ada.initial]).toEqual([posts[0].createdAt, "0.3", "A"])
    expect(bob).toMatchObject({ postCount: 0, views: 0, firstTitle: null, latest: null, edits: true })
    expect(Object.keys(yield* Author.get(ada.id, { load: ["average"] }))).not.toContain("views")
    const filter = { views: { greaterThan: 8 }, edits: false }
    expect(yield* pluck(Author.actions.read({ filter }), "name")).toEqual(["Ada"])
  })

  test("needs a required parent, and one that exists", function* () {
    const { posts } = yield* blog
    expect(yield* issues(Post.actions.create({ title: "t" }))).toEqual(["authorId: is required"])
    expect(yield* issues(Post.actions.update(posts[0], { editedBy: posts[0].id }))).toEqual([
      "editedBy: does not exist"
    ])
    expect((yield* Post.actions.update(posts[0], { editedBy: null })).editedBy).toBeNull()
  })

  test("restricts, cascades or clears on a delete", function* () {
    const { ada, bob, posts } = yield* blog
    expect(yield* issues(Author.actions.destroy(ada))).toEqual([': is still referred to from "post"'])
    yield* Post.bulk.destroy(posts)
    expect(yield* Tagging.count()).toBe(0)
    yield* Author.actions.destroy(ada)
    expect((yield* Author.get(bob.id)).mentorId).toBeNull()
    yield* Author.actions.destroy(bob)
    expect(yield* Profile.count()).toBe(0)
  })

  test("names what cannot be loaded", function* () {
    expect((yield* issues(Author.actions.read({ load: ["post"] })))[0]).toContain('Did you mean "posts"?')
    expect(yield* blamed(Author.actions.read({ load: { posts: { limit: -1 } } }))).toEqual(["load.posts.limit"])
    expect(yield* blamed(Author.load([{ id: "x" }], ["posts"]))).toEqual(["id"])
  })
})
