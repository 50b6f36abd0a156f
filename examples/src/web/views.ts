/** The JSON that the server and the page exchange. */

export interface Session {
  readonly account: { readonly id: string; readonly name: string; readonly admin: boolean }
  readonly token: string
}

export interface PlantView {
  readonly id: string
  readonly name: string
  readonly blurb: string
  readonly price: number
}

export interface OrderView {
  readonly id: string
  readonly number: string
  readonly state: "pending" | "confirmed" | "shipped" | "delivered" | "cancelled"
  readonly total: number
  readonly plantId: string
  readonly plant: string
  readonly customer: string
  /** What the caller may do with it now. */
  readonly actions: ReadonlyArray<string>
}
