/** The console's addresses. Ids travel in the query, since a browser would rewrite an id such as ".." in a path. */
import { Dispatch } from "@rowanjs/dispatch"

export type Query = Readonly<Record<string, string | undefined>>

export interface Links {
  readonly home: string
  readonly to: (segments: ReadonlyArray<string>, query?: Query) => string
  /** A resource's list, or a page below it. */
  readonly resource: (name: string, query?: Query, ...below: ReadonlyArray<string>) => string
  readonly record: (name: string, id: unknown, query?: Query) => string
}

/** Marks the parameters that filter a list, so that no attribute's name can clash with another parameter. */
export const where = "where."

export const makeLinks = (base: string): Links => {
  const to: Links["to"] = (segments, query = {}) => {
    const given = Object.entries(query).filter((entry): entry is [string, string] => entry[1] !== undefined)
    const path = [base, ...segments.map(encodeURIComponent)].join("/") || "/"
    return given.length === 0 ? path : `${path}?${new URLSearchParams(given).toString()}`
  }
  const resource: Links["resource"] = (name, query, ...below) =>
    to([...(name === Dispatch.Receipt.name ? ["receipts"] : ["resources", name]), ...below], query)
  return {
    home: to([]),
    to,
    resource,
    record: (name, id, query) => resource(name, { id: String(id), ...query }, "record")
  }
}
