/** The shop's users and orders. Each follows from its number, in SQL and here alike. */
import { createHash } from "node:crypto"

export interface Population {
  readonly customers: number
  readonly admins: number
  readonly orders: number
}

export interface Person {
  readonly id: string
  readonly admin: boolean
}

export interface Confirmation {
  readonly orderId: string
  readonly actor: Person
}

/** Each customer has 100 pending orders. */
export const shopOf = (orders: number, admins = 1): Population => ({ customers: orders / 100, admins, orders })

// Scattered like random UUIDs, and of their version.
const idOf = (kind: string, index: number): string => {
  const hex = createHash("md5").update(`${kind}${index}`).digest("hex")
  return `${hex.slice(0, 8)}-${hex.slice(8, 12)}-4${hex.slice(13, 16)}-8${hex.slice(17, 20)}-${hex.slice(20)}`
}

const idSql = (kind: string, index: string): string =>
  `overlay(overlay(md5('${kind}' || ${index}) placing '4' from 13) placing '8' from 17)::uuid`

export const customer = (index: number): Person => ({ id: idOf("customer", index), admin: false })

export const admin = (index: number): Person => ({ id: idOf("admin", index), admin: true })

export const seed = ({ admins, customers, orders }: Population): string => `
  insert into users (id, email, name, admin)
  select ${idSql("customer", "i")}, 'customer' || i || '@example.com', 'Customer ' || i, false
  from generate_series(0, ${customers - 1}) i
  union all
  select ${idSql("admin", "i")}, 'admin' || i || '@example.com', 'Admin ' || i, true
  from generate_series(0, ${admins - 1}) i;
  insert into orders (id, number, total, user_id, state)
  select ${idSql("order", "i")}, 'A-' || i, 1 + i % 500, ${idSql("customer", `i % ${customers}`)}, 'pending'
  from generate_series(0, ${orders - 1}) i`

// A prime, so that the walk visits each order once, all over the table.
const stride = 7919

/** A stretch of the one sequence in which every side confirms orders, each as its owner. */
export const confirmations = ({ customers, orders }: Population, from: number, count: number): Array<Confirmation> =>
  Array.from({ length: count }, (_, step) => {
    const index = ((from + step) * stride) % orders
    return { orderId: idOf("order", index), actor: customer(index % customers) }
  })

/** The ids of the sequence's first orders. */
export const firstOrders = (population: Population, count: number): Array<string> =>
  confirmations(population, 0, count).map(({ orderId }) => orderId)
