import { useCounters, useServerEvent } from "@rowanjs/client/react"
import type { ReactElement } from "react"
import type { OrderView } from "../views.ts"
import { useList, usePost } from "./api.ts"
import { PlantArt } from "./Art.tsx"
import type { CounterName } from "./counters.generated.ts"
import { invalidate } from "./live.ts"

type Tile = readonly [counter: CounterName, label: string, state: OrderView["state"]]

const customerTiles: ReadonlyArray<Tile> = [
  ["pendingOrders", "Pending", "pending"],
  ["confirmedOrders", "Confirmed", "confirmed"],
  ["shippedOrders", "Shipped", "shipped"]
]

const adminTiles: ReadonlyArray<Tile> = [
  ["allPendingOrders", "To confirm", "pending"],
  ["allConfirmedOrders", "To ship", "confirmed"],
  ["allShippedOrders", "In transit", "shipped"]
]

const stages = ["pending", "confirmed", "shipped", "delivered"]

const Badges = ({ tiles }: { readonly tiles: ReadonlyArray<Tile> }): ReactElement => {
  const { available, counts } = useCounters()
  return (
    <div className="tiles">
      {tiles.map(([counter, label, state]) => (
        <label className={`tile ${state}`} key={counter}>
          <output aria-label={label}>{available.includes(counter) ? counts[counter] : "–"}</output>
          {label}
        </label>
      ))}
    </div>
  )
}

const Row = ({ admin, order }: { readonly admin: boolean; readonly order: OrderView }): ReactElement => {
  const move = usePost()
  return (
    <li id={`order-${order.number}`} className={order.state}>
      <PlantArt id={order.plantId} />
      <div className="what">
        <h3>{order.plant}</h3>
        <p>
          {order.number} · €{order.total}
          {admin && <span className="who">{order.customer}</span>}
        </p>
      </div>
      <div className="track" aria-hidden>
        {stages.map((stage, index) => (
          <i key={stage} className={index <= stages.indexOf(order.state) ? "done" : undefined} />
        ))}
      </div>
      <span className="state">{order.state}</span>
      <div className="actions">
        {order.actions.toReversed().map((action) => (
          <button
            key={action}
            className={action === "cancel" ? "quiet" : undefined}
            disabled={move.isPending}
            onClick={() => move.mutate(`orders/${order.id}/${action}`)}
          >
            {action}
          </button>
        ))}
      </div>
      {move.error && <p role="alert">{move.error.message}</p>}
    </li>
  )
}

export const Orders = ({ admin }: { readonly admin: boolean }): ReactElement => {
  const { data, error } = useList<OrderView>("orders")
  // An order that is placed and cancelled between two counts changes no counter, but it does cause a notification.
  useServerEvent("new_notification", () => invalidate("orders"))
  return (
    <section className={admin ? "orders desk" : "orders"}>
      <div className="top">
        {admin ? (
          <div>
            <h1>Order desk</h1>
            <p className="lead">Every customer’s orders, as they happen.</p>
          </div>
        ) : (
          <h2>Your orders</h2>
        )}
        <Badges tiles={admin ? adminTiles : customerTiles} />
      </div>
      {error && <p role="alert">{error.message}</p>}
      <ul className="card">
        {!data?.length && <li className="empty">{data ? "No orders yet." : "Loading…"}</li>}
        {data?.map((order) => (
          <Row key={order.id} order={order} admin={admin} />
        ))}
      </ul>
    </section>
  )
}
