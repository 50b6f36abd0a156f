/** The frame around every page. */
import { type Content, h, type Markup } from "../chart/markup.ts"
import { labelOf, receiptsOf, resourcesOf } from "./catalogue.ts"
import type { Links } from "./links.ts"
import { usersOf } from "./records.ts"
import type { Page, Visit } from "./visit.ts"

const actorName = ({ actor, domain }: Visit): string => {
  if (actor === undefined) return "system"
  const users = usersOf(domain)
  return users !== undefined && actor[users.primaryKey] !== undefined ? labelOf(users, actor) : "the given actor"
}

const menu = (visit: Visit, section: string | undefined): Markup => {
  const { domain, links } = visit
  const entry = (label: string, href: string): Markup =>
    h`<a href="${href}"${href === section && h` aria-current="page"`}>${label}</a>`
  const dispatch: Content = receiptsOf(domain) !== undefined && [
    h`<span>Dispatch</span>`,
    entry("Receipts", links.to(["receipts"])),
    entry("Events", links.to(["events"]))
  ]
  return h`<header class="side">
    <a class="brand" href="${links.home}"><img src="${links.to(["icon.svg"])}" alt="" width="22" height="22">
      ${domain.name}</a>
    <p class="actor">Acting as <b><bdi>${actorName(visit)}</bdi></b></p>
    <nav aria-label="Console">${entry("Overview", links.home)}<span>Resources</span>
      ${resourcesOf(domain).own.map(({ name }) => entry(name, links.resource(name)))}${dispatch}</nav>
  </header>`
}

/** Without a visit, which is before authorization, it shows nothing of the domain. */
export const layout = (links: Links, visit: Visit | undefined, page: Page): Markup =>
  h`<!doctype html><html lang="en"><head><meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>${page.title} · ${visit?.domain.name ?? "Rowan"} console</title>
    <link rel="icon" href="${links.to(["icon.svg"])}">
    <link rel="stylesheet" href="${links.to(["console.css"])}">
    <script src="${links.to(["console.js"])}" defer></script></head>
    <body><a class="skip" href="#main">Skip to content</a>${visit && menu(visit, page.section)}
    <main id="main" tabindex="-1">
      ${
        page.trail &&
        h`<nav class="trail" aria-label="Breadcrumb">${page.trail.map(
          ([label, href]) => h`<a href="${href}"><bdi>${label}</bdi></a>`
        )}</nav>`
      }
      <div class="heading"><div><h1><bdi>${page.title}</bdi></h1>
        ${page.subtitle && h`<p class="quiet">${page.subtitle}</p>`}</div>
        ${page.tools && h`<div class="buttons">${page.tools}</div>`}</div>
      <p id="stale" class="notice bad" role="status" hidden>The counts could not be refreshed. Trying again.</p>
      ${page.body}
    </main></body></html>`
