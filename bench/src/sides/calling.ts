import { drive, now } from "../harness/time.ts"
import type { Confirmation } from "../shop/data.ts"
import type { Confirmer, Reader } from "./kinds.ts"

export const confirmer = (confirm: (confirmation: Confirmation) => Promise<unknown>): Confirmer => ({
  confirm: (work) => drive(work, confirm),
  commit: (confirmation) => confirm(confirmation).then(now)
})

export const reader = (page: Reader["page"]): Reader => ({ page, read: (actors) => drive(actors, page) })
