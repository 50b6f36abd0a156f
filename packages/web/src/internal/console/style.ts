import { darkStyle } from "../chart/draw.ts"

export const style = `
:root {
  color-scheme: light dark;
  --page: #f6f6f3; --card: #fff; --ink: #1d2420; --quiet: #59635c; --line: #dfe2dc; --edge: #8b958e;
  --accent: #1f6b43; --on-accent: #fff; --tint: #e9f5ed; --bad: #a82a17; --bad-tint: #fdece8;
}
@media (prefers-color-scheme: dark) {
  :root {
    --page: #131514; --card: #1c1f1d; --ink: #e9ece9; --quiet: #aab3ac; --line: #323734; --edge: #6b756e;
    --accent: #86cfa4; --on-accent: #10231a; --tint: #23352b; --bad: #ff9e8c; --bad-tint: #3b211c;
  }
}
* { box-sizing: border-box }
[hidden] { display: none !important }
body { margin: 0; display: flex; background: var(--page); color: var(--ink); font: 14px/1.5 system-ui, sans-serif }
a { color: var(--accent); text-underline-offset: 2px }
:focus-visible { outline: 2px solid var(--accent); outline-offset: 2px }
h1 { margin: 0; font-size: 24px; line-height: 1.25 }
h2 { margin: 0 0 12px; font-size: 15px }
h3 { margin: 16px 0 4px; font-size: 13px; color: var(--quiet) }
h1, h2, p, dd, dt, li, label, .trail { overflow-wrap: anywhere }
pre, code, textarea.json { font: 12.5px/1.5 ui-monospace, monospace }
pre { margin: 0; white-space: pre-wrap; overflow-wrap: anywhere }
time { white-space: nowrap }
.quiet, .empty { color: var(--quiet) }
.empty { margin: 0; padding: 8px 0 }
.skip { position: absolute; top: -60px; left: 8px; z-index: 1; padding: 8px 12px; background: var(--card) }
.skip:focus { top: 8px }

.side { flex: 0 0 200px; min-width: 0; min-height: 100vh; padding: 20px 12px; background: var(--card);
  border-right: 1px solid var(--line) }
.brand { display: flex; gap: 8px; align-items: center; padding: 0 10px; color: inherit; font-size: 17px;
  font-weight: 700; text-decoration: none; overflow-wrap: anywhere }
.actor { margin: 4px 10px 16px; color: var(--quiet); font-size: 12.5px }
.side nav a { display: block; padding: 6px 10px; border-radius: 6px; color: inherit; text-decoration: none;
  overflow-wrap: anywhere }
.side nav a:hover { background: var(--page) }
.side nav a[aria-current] { background: var(--tint); color: var(--accent); font-weight: 600 }
.side nav span { display: block; margin: 16px 10px 4px; color: var(--quiet); font-size: 11px; letter-spacing: .06em;
  text-transform: uppercase }
main { flex: 1; min-width: 0; max-width: 1500px; padding: 24px 28px }
main:focus-visible { outline: 0 }
.trail a + a::before { content: "/"; display: inline-block; margin: 0 8px; color: var(--quiet) }
.heading { display: flex; flex-wrap: wrap; gap: 12px; align-items: center; justify-content: space-between;
  margin: 2px 0 18px }
.heading p { margin: 4px 0 0 }

.card { min-width: 0; margin: 0 0 16px; padding: 16px 18px; background: var(--card); border: 1px solid var(--line);
  border-radius: 10px }
.card > p:first-of-type { margin-top: 0 }
.narrow { max-width: 640px }
.tiles { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(320px, 100%), 1fr)); gap: 0 16px }
.columns, .charted { display: grid; gap: 0 16px; grid-template-columns: minmax(0, 1fr); align-items: start }
@media (min-width: 1100px) {
  .columns { grid-template-columns: minmax(0, 3fr) minmax(0, 2fr) }
  .columns.reversed { grid-template-columns: minmax(0, 2fr) minmax(0, 3fr) }
  .charted { grid-template-columns: fit-content(40%) minmax(0, 1fr) }
}
.charts { min-width: 0 }
.scroll { overflow-x: auto }
summary { cursor: pointer; font-weight: 600 }
details[open] > summary { margin-bottom: 12px }
.notice { margin: 0 0 16px; padding: 10px 14px; background: var(--tint); border-left: 3px solid var(--accent);
  border-radius: 6px }
.notice.bad { background: var(--bad-tint); border-color: var(--bad) }
.notice p, .notice ul { margin: 0 }
.notice ul { padding-left: 18px }
.notice a { color: inherit }

table { width: 100%; border-collapse: collapse }
th { color: var(--quiet); font-size: 12px; text-align: left; white-space: nowrap }
th, td { padding: 7px 14px 7px 3px; vertical-align: top }
td { border-top: 1px solid var(--line); font-variant-numeric: tabular-nums }
td > div { width: max-content; max-width: 22em; overflow-wrap: anywhere }
dl { margin: 0 }
dl > div { display: grid; grid-template-columns: minmax(0, 130px) minmax(0, 1fr); gap: 12px; padding: 6px 0 }
dl > div + div { border-top: 1px solid var(--line) }
dt { color: var(--quiet) }
dd { margin: 0 }
dd > bdi { white-space: pre-wrap }
dd ul { margin: 0; padding: 0; list-style: none }
.badge { display: inline-block; padding: 0 9px; background: var(--tint); color: var(--accent); border-radius: 11px;
  font-size: 12.5px; font-weight: 600 }
.badge:is([data-value="failed"], [data-value="permanentlyFailed"]) { background: var(--bad-tint); color: var(--bad) }
.badge:is([data-value="skipped"], [data-value="waiting"]) { background: var(--line); color: var(--ink) }
.chips { display: flex; flex-wrap: wrap; gap: 6px; margin: 0 0 12px; padding: 0; list-style: none }
.chips a { display: block; padding: 3px 11px; border: 1px solid var(--line); border-radius: 15px; color: inherit;
  text-decoration: none }
.chips a:hover { border-color: var(--accent) }
.chips b { margin-left: 3px; font-variant-numeric: tabular-nums }
.chips a[aria-current] { background: var(--accent); border-color: var(--accent); color: var(--on-accent) }
.timeline { margin: 0; padding: 0; list-style: none }
.timeline li { padding: 7px 0 }
.timeline li + li { border-top: 1px solid var(--line) }
.timeline small { display: block; margin-top: 2px; color: var(--quiet); font-size: 12.5px }

.buttons { display: flex; flex-wrap: wrap; gap: 8px; align-items: center }
.scroll + .buttons, .timeline + .buttons, .empty + .buttons { margin-top: 12px }
button, .button { display: inline-block; padding: 6px 14px; background: var(--card); color: var(--ink); font: inherit;
  font-weight: 600; border: 1px solid var(--edge); border-radius: 7px; text-decoration: none; cursor: pointer }
button:hover, .button:hover { border-color: var(--accent); background: var(--tint) }
button.primary { background: var(--accent); border-color: var(--accent); color: var(--on-accent) }
button.danger, .button.danger { border-color: var(--bad); color: var(--bad) }
.danger:hover { background: var(--bad-tint) }
.field { margin-bottom: 14px }
.field label { display: block; margin-bottom: 3px; font-weight: 600 }
.field label span { font-weight: 400 }
.field p { margin: 3px 0 0; font-size: 12.5px }
.issue { color: var(--bad); font-weight: 600 }
input, select, textarea { width: 100%; min-height: 35px; padding: 6px 9px; background: var(--card); color: inherit;
  font: inherit; border: 1px solid var(--edge); border-radius: 7px }
[aria-invalid] { border: 2px solid var(--bad) }
.filters { display: flex; flex-wrap: wrap; gap: 0 10px; align-items: end }
.filters .field { flex: 1 1 130px }
.filters .buttons { margin-bottom: 14px }
iframe { display: block; width: 100%; height: 380px; margin: 12px 0; resize: vertical; background: #fff; color-scheme: light;
  border: 1px solid var(--line); border-radius: 8px }

${darkStyle}
.rowan-chart { display: block; max-width: 100%; height: auto; margin: 0 auto }
.rowan-chart a { text-decoration: none }
.rowan-chart a:hover .box { stroke-width: 2.5 }
.rowan-chart .state.current .box { stroke: var(--accent); stroke-width: 3 }
.rowan-chart .current:not(.parent) .box { fill: var(--accent) }
.rowan-chart .current:not(.parent) text { fill: var(--on-accent) }
.rowan-chart .current .ring { stroke: var(--on-accent) }
.wide .rowan-chart { min-width: 560px }

@media (max-width: 720px) {
  body { display: block; font-size: 15px }
  .side { display: flex; flex-wrap: wrap; align-items: center; justify-content: space-between; min-height: 0;
    padding: 10px 6px 6px; border-right: 0; border-bottom: 1px solid var(--line) }
  .actor { margin: 0 10px }
  .side nav { display: flex; width: 100%; padding: 6px 0 4px; overflow-x: auto; white-space: nowrap }
  .side nav a { padding: 7px 8px; font-size: 14px; outline-offset: -2px }
  .side nav span { display: none }
  main { padding: 16px 12px }
  .card { padding: 14px }
  input, select, textarea { min-height: 40px; font-size: 16px }
  button, .button { padding: 9px 14px }
  .chips a { padding: 5px 12px; border-radius: 18px }
  thead { display: none }
  table, tbody, tr { display: block }
  tr { padding: 8px 0; border-top: 1px solid var(--line) }
  td, dl > div { display: grid; grid-template-columns: minmax(0, 100px) minmax(0, 1fr); gap: 10px }
  td { padding: 1px 0; border: 0 }
  td::before { content: attr(data-label); color: var(--quiet); overflow-wrap: anywhere }
  td > div { width: auto }
}
`
