/** A message with its JSON text, which is its identity when a topic folds. */
export interface Entry {
  readonly message: unknown
  readonly json: string
}

/** Some messages of one topic. `gap` says that others were lost. */
export interface Delivery {
  readonly entries: ReadonlyArray<Entry>
  readonly gap: boolean
}

export interface Backlog {
  readonly add: (delivery: Delivery) => void
  readonly take: () => Delivery
}

const maxCharacters = 8_000_000

/** Messages waiting for one reader, bounded in number and size. What does not fit becomes a gap. */
export const makeBacklog = (topic: { readonly fold: boolean; readonly capacity: number }): Backlog => {
  const seen = new Set<string>()
  let entries: Array<Entry> = []
  let characters = 0
  let gap = false
  return {
    add: (delivery) => {
      gap ||= delivery.gap
      for (const entry of delivery.entries) {
        if (topic.fold && seen.has(entry.json)) continue
        if (entries.length >= topic.capacity || characters + entry.json.length > maxCharacters) {
          gap = true
          continue
        }
        if (topic.fold) seen.add(entry.json)
        entries.push(entry)
        characters += entry.json.length
      }
    },
    take: () => {
      const delivery = { entries, gap }
      seen.clear()
      entries = []
      characters = 0
      gap = false
      return delivery
    }
  }
}
