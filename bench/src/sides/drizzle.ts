/** A page of orders with their user, as a join. The policy is the `where`. */
import { desc, eq, getTableColumns, type Placeholder, sql } from "drizzle-orm"
import { drizzle } from "drizzle-orm/node-postgres"
import { makePool } from "../shop/peers.ts"
import { orders, users } from "../shop/tables.ts"
import { reader } from "./calling.ts"
import type { Reader } from "./kinds.ts"

export const open = ({ prepared, url }: { readonly url: string; readonly prepared: boolean }): Reader => {
  const db = drizzle(makePool(url))
  const query = (user: string | Placeholder) =>
    db
      .select({ ...getTableColumns(orders), user: users })
      .from(orders)
      .innerJoin(users, eq(users.id, orders.userId))
      .where(eq(orders.userId, user))
      .orderBy(desc(orders.number), desc(orders.id))
      .limit(50)
  const page = query(sql.placeholder("user")).prepare("page")
  return reader(({ id }) => (prepared ? page.execute({ user: id }) : query(id).execute()))
}
