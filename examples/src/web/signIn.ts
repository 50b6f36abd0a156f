/** FOR THE DEMO ONLY: an account's id is its token, so anyone can be anyone. An application checks a session here. */
import { Actor } from "@rowanjs/resource"
import { Effect } from "effect"
import { Account } from "./nursery.ts"

/** The console is a set of plain pages, so its token travels in a cookie. */
export const consoleCookie = "nursery_console"

/** The account that a token stands for, if there is one. */
export const accountOf = (token: string | undefined) =>
  token
    ? Account.get(token).pipe(
        Actor.system,
        Effect.catchTag("NotFound", () => Effect.undefined)
      )
    : Effect.undefined
