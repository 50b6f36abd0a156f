/** Where a Slack, Discord or webhook channel posts. */
import type { Definition } from "@rowanjs/resource"
import { Result } from "effect"
import { parseUrl } from "../templates/parse.ts"
import { render } from "../templates/render.ts"
import type { Addressing } from "../transports/transport.ts"
import { variablesOf } from "./compose.ts"
import type { Occurrence } from "./occurrence.ts"
import type { Route } from "./route.ts"

export type Destinations = Extract<Addressing, { readonly _tag: "Destination" }>

/** The destination that a channel names; else the one named like its audience; else the transport's only one. */
export const destinationOf = (
  { destinations }: Destinations,
  { audience, destination }: { readonly audience?: string | undefined; readonly destination?: string | undefined }
): string | undefined => {
  if (destination !== undefined) return destination
  if (destinations === "any") return audience ?? "default"
  if (audience !== undefined && destinations.has(audience)) return audience
  return destinations.size === 1 ? [...destinations.keys()][0] : undefined
}

/** Whether each member of the audience may have a URL of their own. */
export const isPerMember = ({ url }: Pick<Route, "url">): boolean =>
  url !== undefined && /\{\{\s*recipient[._]/.test(url)

/** The distinct URLs that a template gives for some members. An empty one means that there is no address. */
export const urlsOf = (
  source: string,
  occurrence: Occurrence,
  members: ReadonlyArray<Definition.Row | undefined>
): ReadonlyArray<string> => {
  const template = Result.getOrThrow(parseUrl(source))
  return [...new Set(members.map((member) => render(template, variablesOf(occurrence, member), "url")))]
}

/** What a receipt calls a URL from data. */
export const labelOf = (url: string): string => URL.parse(url)?.host || "url"
