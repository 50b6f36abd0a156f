import { Attribute, Domain, Extension, Resource } from "@rowanjs/resource"
import { expect, it } from "vitest"

const attributes = { id: Attribute.uuidPrimaryKey() }
const withTransformer = (transform) =>
  Resource.make("post", {
    extensions: [Extension.make({ name: "notes", transformers: [{ name: "addNotes", transform }] })],
    attributes
  })

it("lets a resource that an extension brings belong to the resource that it extends", () => {
  const Post = withTransformer((draft) =>
    draft.addResource(Resource.make("note", { attributes, belongsTo: { post: draft.owner } }))
  )
  const { post } = Domain.info(Domain.make("blog", { resources: [Post] })).resources.note.relationships
  expect(post.resource()).toBe(Post)
  expect(post.hops).toEqual([{ resource: "post", from: "postId", to: "id" }])
})

it("refuses to give the owner before it is defined", () => {
  expect(() => withTransformer((draft) => draft.owner())).toThrow("before the resource was defined")
})
