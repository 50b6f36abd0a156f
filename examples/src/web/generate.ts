/** Writes the page's counter types. Run it after changing a counter; a test fails until then. */
import { CounterTypes } from "@rowanjs/counters"
import { writeFileSync } from "node:fs"
import { Nursery } from "./nursery.ts"

writeFileSync(new URL("app/counters.generated.ts", import.meta.url), CounterTypes.generate(Nursery))
