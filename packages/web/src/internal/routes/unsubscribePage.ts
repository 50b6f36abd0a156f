/** The page behind an unsubscribe link. It has no script and loads nothing. */
import type { View } from "../../Unsubscribe.ts"

const escape = (text: string): string => text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`)

const style = `
  :root { color-scheme: light dark; font: 16px/1.55 system-ui, sans-serif }
  body { margin: 0; padding: 16vh 1rem 1rem; background: light-dark(#f4f4f2, #18181a) }
  main { max-width: 24rem; margin: auto; padding: 2rem; border-radius: 12px; overflow-wrap: anywhere;
    background: light-dark(#fff, #242428); box-shadow: 0 1px 4px #0002 }
  h1 { margin: 0 0 .5rem; font-size: 1.35rem }
  p { margin: 0; color: light-dark(#52525b, #b8b8c0) }
  strong { color: CanvasText; font-weight: 600 }
  button { margin-top: 1.5rem; padding: .6rem 1.25rem; border: 0; border-radius: 8px; cursor: pointer;
    font: inherit; font-weight: 600; color: #fff; background: #b3362b }
  button:hover { background: #962b22 }`

const form = `<form method="post">
<input type="hidden" name="List-Unsubscribe" value="One-Click"><button>Unsubscribe</button></form>`

/** "order.paymentFailed" reads as "order payment failed". */
const inWords = (name: string): string =>
  escape(
    name
      .replace(/([a-z])([A-Z])/g, "$1 $2")
      .replace(/[._]+/g, " ")
      .toLowerCase()
  )

const contentOf = (view: View): readonly [title: string, text: string] => {
  if (view.state === "invalid")
    return ["This link is not valid", "It may have been cut short. Open it again from the message that you received."]
  const { category, transport } = view.unsubscription
  const what = `<strong>${inWords(category)}</strong> messages by ${inWords(transport)}`
  if (view.state === "asking") return ["Unsubscribe?", `You will stop getting ${what}.`]
  if (view.state === "done") return ["You are unsubscribed", `You will get no more ${what}.`]
  return ["That did not work", `You are still subscribed to ${what}. Please try again in a moment.`]
}

export const defaultPage = (view: View): string => {
  const [title, text] = contentOf(view)
  return `<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title><style>${style}</style></head>
<body><main><h1>${title}</h1><p>${text}</p>${view.state === "asking" || view.state === "failed" ? form : ""}</main></body></html>`
}
