/** A page that uses every hook, for rendering on the server and in the browser. */
import { createElement as h, StrictMode, useState } from "react"
import { StoreProvider, useConnection, useCounters, useNotifications, useServerEvent } from "../../src/react.ts"

export const renders = { inbox: 0 }

export const Orders = ({ store }) => h("p", { id: "orders" }, useCounters(store).counts.orders)

const Status = () => h("p", { id: "status" }, useConnection().status)

const Inbox = () => {
  const { markAllRead, notifications, unreadCount } = useNotifications()
  renders.inbox++
  return h("button", { id: "inbox", onClick: markAllRead }, `${unreadCount} of ${notifications.length}`)
}

const Pings = () => {
  const [pings, setPings] = useState(0)
  useServerEvent("ping", ({ by }) => setPings(pings + by))
  return h("p", { id: "pings" }, pings)
}

export const app = (store) => h(StrictMode, null, h(StoreProvider, { store }, h(Orders), h(Status), h(Inbox), h(Pings)))
