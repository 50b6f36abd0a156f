import { Store } from "@rowanjs/client"
import { useCounters, useNotifications } from "@rowanjs/client/react"
import { expectTypeOf } from "vitest"
import * as counters from "../src/web/app/counters.generated.ts"

const store = Store.make({ userId: "customer", counters, initial: { counters: { pendingOrders: 1 } } })

declare module "@rowanjs/client/react" {
  interface Register {
    store: typeof store
  }
}

expectTypeOf(store.getState().counts).toEqualTypeOf<counters.Counts>()
expectTypeOf(useCounters().counts).toEqualTypeOf<counters.Counts>()
expectTypeOf(useNotifications().notifications).toEqualTypeOf<ReadonlyArray<Store.Notification>>()
// @ts-expect-error
useCounters().counts.pendingOrdres
// @ts-expect-error
Store.make({ userId: "customer", counters, initial: { counters: { pendingOrdres: 1 } } })

expectTypeOf(useCounters(Store.make({ userId: 1 })).counts["anything"]).toEqualTypeOf<number | undefined>()

type Short = { id: string; read: boolean; text: string }
const serialized = Store.make<typeof counters, Short>({ userId: 1, counters })
expectTypeOf(useNotifications(serialized).notifications).toEqualTypeOf<ReadonlyArray<Short>>()
