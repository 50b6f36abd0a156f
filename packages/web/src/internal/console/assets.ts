/** The files that pages load. They are strings, so that the package needs no bundler and reads no disk. */
import { style } from "./style.ts"

/** One request at a time, none from a hidden tab, and a longer pause after a slow round. */
const script = `"use strict"
const areas = [...document.querySelectorAll("[data-counts]")]
const refresh = async (url) => {
  const response = await fetch(url, { redirect: "error", signal: AbortSignal.timeout(30000) })
  if (!response.ok) throw new Error(response.statusText)
  const counts = new Map(await response.json())
  for (const area of areas.filter((area) => area.dataset.counts === url))
    for (const figure of area.querySelectorAll("[data-count]"))
      figure.textContent = counts.get(figure.dataset.count) ?? "?"
}
const round = async () => {
  const start = performance.now()
  if (!document.hidden) {
    let failed = false
    for (const url of new Set(areas.map((area) => area.dataset.counts)))
      await refresh(url).catch(() => (failed = true))
    document.getElementById("stale").hidden = !failed
  }
  setTimeout(round, Math.min(60000, Math.max(2000, 10 * (performance.now() - start))))
}
if (areas.length > 0) setTimeout(round, 2000)
`

const icon = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 24 24">
<path d="M12 9C11 4 14 1 20 1c0 5-3 8-8 8z" fill="#3f9463"/>
<g fill="#d9482b"><circle cx="7" cy="12" r="4.2"/><circle cx="16.5" cy="13" r="4.2"/><circle cx="11" cy="19.7" r="4.2"/></g>
</svg>`

export const assets: ReadonlyMap<string, { readonly type: string; readonly text: string }> = new Map([
  ["console.css", { type: "text/css", text: style }],
  ["console.js", { type: "text/javascript", text: script }],
  ["icon.svg", { type: "image/svg+xml", text: icon }]
])
