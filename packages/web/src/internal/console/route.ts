/** Which page an address means. */
import { Dispatch } from "@rowanjs/dispatch"
import { Effect } from "effect"
import { receiptsOf } from "./catalogue.ts"
import { actionPage } from "./pages/action.ts"
import { eventEmail, eventPage, eventsPage } from "./pages/events.ts"
import { countsJson, listPage } from "./pages/list.ts"
import { overviewPage } from "./pages/overview.ts"
import { receiptEmail } from "./pages/receipts.ts"
import { recordPage } from "./pages/record.ts"
import { type Answer, Refusal, type Visit, type Work } from "./visit.ts"

const missing = (message = "The console has no such page."): Work<never> =>
  Effect.fail(new Refusal({ status: 404, message }))

const readOnly = (visit: Visit, page: Work<Answer>): Work<Answer> =>
  visit.form === undefined ? page : missing("This page takes no form.")

const underResource = (visit: Visit, name: string, [page, ...rest]: ReadonlyArray<string>): Work<Answer> => {
  const { resources } = visit.domain
  if (!Object.hasOwn(resources, name)) return missing(`There is no resource "${name}".`)
  const resource = resources[name]!
  if (page === "actions" && rest.length === 1) return actionPage(visit, resource, rest[0]!)
  if (rest.length > 0) return missing()
  if (page === undefined) return readOnly(visit, listPage(visit, resource))
  if (page === "record") return readOnly(visit, recordPage(visit, resource))
  if (page === "counts") return readOnly(visit, countsJson(visit, resource))
  if (page === "email" && resource === receiptsOf(visit.domain)) return readOnly(visit, receiptEmail(visit, resource))
  return missing()
}

export const route = (visit: Visit, [section, ...rest]: ReadonlyArray<string>): Work<Answer> => {
  const [name, ...below] = rest
  if (section === undefined) return readOnly(visit, overviewPage(visit))
  if (section === "resources" && name !== undefined) return underResource(visit, name, below)
  if (section !== "receipts" && section !== "events") return missing()
  if (receiptsOf(visit.domain) === undefined) return missing("No resource of this domain uses dispatch.")
  if (section === "receipts") return underResource(visit, Dispatch.Receipt.name, rest)
  if (name === undefined) return readOnly(visit, Effect.succeed(eventsPage(visit)))
  if (below.length > 0) return missing()
  if (name === "event") return eventPage(visit)
  return name === "email" ? readOnly(visit, eventEmail(visit)) : missing()
}
