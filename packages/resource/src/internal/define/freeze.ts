export const isPlain = (value: unknown): value is Readonly<Record<string, unknown>> => {
  if (typeof value !== "object" || value === null) return false
  const prototype: unknown = Object.getPrototypeOf(value)
  return prototype === Object.prototype || prototype === null
}

/**
 * A deeply frozen copy of plain objects and arrays, so that the user's own objects stay as they are. What is frozen
 * already, and anything that is not plain data, is shared.
 */
export const freeze = <A>(value: A, seen: Map<unknown, unknown> = new Map()): A => {
  if ((!Array.isArray(value) && !isPlain(value)) || Object.isFrozen(value)) return value
  if (seen.has(value)) return seen.get(value) as A
  const copy: object = Array.isArray(value) ? [] : Object.create(Object.getPrototypeOf(value))
  seen.set(value, copy)
  for (const [key, inner] of Object.entries(value)) {
    Object.defineProperty(copy, key, { value: freeze(inner, seen), enumerable: true })
  }
  return Object.freeze(copy) as A
}

/** Looks a name up without falling through to `Object.prototype`. */
export const own = <A>(record: Readonly<Record<string, A>>, name: string): A | undefined =>
  Object.hasOwn(record, name) ? record[name] : undefined
