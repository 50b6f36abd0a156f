import { Schema } from "effect"

/** Converts between values and their JSON form. Both directions throw what the schema refuses. */
export interface JsonCodec<A> {
  readonly encode: (value: A) => unknown
  readonly decode: (json: unknown) => A
}

const codecs = new WeakMap<object, unknown>()

/** The JSON codec of a schema, derived once. */
export const jsonCodec = <A>(schema: Schema.Codec<A, unknown>): JsonCodec<A> => {
  if (!codecs.has(schema)) {
    const json = Schema.toCodecJson(schema)
    codecs.set(schema, { encode: Schema.encodeSync(json), decode: Schema.decodeUnknownSync(json) })
  }
  return codecs.get(schema) as JsonCodec<A>
}
