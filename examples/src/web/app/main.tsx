import { StoreProvider } from "@rowanjs/client/react"
import { QueryClientProvider } from "@tanstack/react-query"
import { type ReactElement, StrictMode } from "react"
import { createRoot } from "react-dom/client"
import type { Session } from "../views.ts"
import { call, Token } from "./api.ts"
import { Catalogue } from "./Catalogue.tsx"
import { Header } from "./Header.tsx"
import { makeStore, queryClient } from "./live.ts"
import { Orders } from "./Orders.tsx"
import { DemoNotice, SignIn } from "./SignIn.tsx"

const shop = (session: Session): ReactElement => (
  <QueryClientProvider client={queryClient}>
    <StoreProvider store={makeStore(session)}>
      <Token value={session.token}>
        <DemoNotice admin={session.account.admin} />
        <Header account={session.account} />
        <main>
          {!session.account.admin && <Catalogue />}
          <Orders admin={session.account.admin} />
        </main>
      </Token>
    </StoreProvider>
  </QueryClientProvider>
)

// The account is in the URL, so that two tabs of one browser can be two people.
const id = new URLSearchParams(location.search).get("as")
const page = id ? (
  await call<Session>("POST", `sign-in/${encodeURIComponent(id)}`).then(shop, (error: Error) => (
    <SignIn problem={error.message} />
  ))
) : (
  <SignIn />
)

createRoot(document.getElementById("root")!).render(<StrictMode>{page}</StrictMode>)
