import { Schema } from "effect"
import { expectTypeOf } from "vitest"
import { Attribute, Extension, Resource } from "@rowanjs/resource"
import { User } from "./support/shop.ts"

interface StampTypes extends Extension.PlainTypes {
  readonly sections: Extension.Section<"stamp", { readonly zone: string }>
  readonly attributes: { readonly stampedAt: Attribute.Attribute<Date, "readOnly"> }
}
interface SignTypes extends Extension.PlainTypes {
  readonly attributes: { readonly signature: Attribute.Attribute<string, "readOnly"> }
}

const stamp: Extension.Extension<StampTypes> = Extension.make({ name: "stamp" })
const sign = (): Extension.Extension<SignTypes | Extension.TypesOf<typeof stamp>> =>
  Extension.make({ name: "sign", requires: [stamp] })

const attributes = { id: Attribute.uuidPrimaryKey(), total: Schema.Int }

// A required extension brings its attributes and its section.
const Signed = Resource.make("signed", { extensions: [sign()], attributes, stamp: { zone: "UTC" } })
expectTypeOf<Resource.RecordOf<typeof Signed>>().toEqualTypeOf<{
  readonly id: string
  readonly total: number
  readonly stampedAt: Date
  readonly signature: string
}>()

// @ts-expect-error: the extension is not called
Resource.make("a", { extensions: [sign], attributes })
// @ts-expect-error: a resource in place of its thunk
Resource.make("a", { attributes, belongsTo: { user: User } })
// @ts-expect-error: no such option
Resource.make("a", { attributes, belongsTo: { user: { resource: () => User, optionl: true } } })
// @ts-expect-error: not an option of hasMany
Resource.make("a", { attributes, hasMany: { users: { resource: () => User, optional: true } } })
