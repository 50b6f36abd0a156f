import { useConnection } from "@rowanjs/client/react"
import type { ReactElement } from "react"
import type { Session } from "../views.ts"
import { call } from "./api.ts"
import { Logo } from "./Art.tsx"
import { Bell } from "./Bell.tsx"

const labels = { connected: "Live", connecting: "Connecting", reconnecting: "Reconnecting", disconnected: "Offline" }

const Connection = (): ReactElement => {
  const { error, status } = useConnection()
  return (
    <span role="status" aria-label="Connection" className={`connection ${status}`} title={error?.message}>
      {labels[status]}
    </span>
  )
}

export const Header = ({ account }: Pick<Session, "account">): ReactElement => {
  const leave = (): void => location.assign("/")
  // Only the admin has a cookie, which the customer's tab must leave alone.
  const signOut = (): void => (account.admin ? void call("POST", "sign-out").then(leave, leave) : leave())
  return (
    <header>
      <Logo />
      <Connection />
      <nav aria-label="Account">
        <strong>{account.name}</strong>
        {account.admin && <a href="/console">Console</a>}
        <button className="link" onClick={signOut}>
          Sign out
        </button>
      </nav>
      <Bell />
    </header>
  )
}
