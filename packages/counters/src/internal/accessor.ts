/** The camelCase form of a public name: `pending_orders`, `pending-orders` and `PENDING_ORDERS` give `pendingOrders`. */
export const accessorOf = (name: string): string =>
  name
    .split(/[^A-Za-z\d]+/)
    .filter((word) => word !== "")
    .map((word) => (word === word.toUpperCase() ? word.toLowerCase() : word))
    .map((word, index) => (index === 0 ? word[0]!.toLowerCase() : word[0]!.toUpperCase()) + word.slice(1))
    .join("")
