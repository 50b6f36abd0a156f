import { startNode } from "../shop/rowan.ts"
import type { Worker } from "./kinds.ts"
import { worker } from "./sending.ts"

export const open = ({ url }: { readonly url: string }): Worker =>
  worker(async (send) => {
    const node = await startNode(url, { send })
    return () => node.dispose()
  })
