import { StateMachine } from "@rowanjs/state-machine"
import * as fc from "fast-check"
import { Window } from "happy-dom"
import { expect, it } from "vitest"
import { thing } from "./support/app.ts"

// Mermaid cleans its labels with a DOM, which it looks for when it loads.
const window = new Window()
Object.assign(globalThis, { window, document: window.document })
const { default: mermaid } = await import("mermaid")

const isPaid = () => true

const Order = thing(["new", "active.packing", "active.sent", "done"], {
  transitions: [
    { action: "begin", from: "new", to: "active", if: isPaid },
    { action: "send", from: "active.packing", to: "active.sent", completed: "all" },
    { action: "finish", from: "active", to: "done" }
  ],
  states: {
    active: { timeout: "2 days" },
    "active.packing": { steps: [{ action: "pack", participant: { name: "packer", is: () => true } }] }
  }
})

const parsed = async (text) => {
  await mermaid.parse(text)
  return (await mermaid.mermaidAPI.getDiagramFromText(text)).db.getData()
}

it("draws a state diagram", async () => {
  const text = StateMachine.chart(Order)
  expect(text).toBe(`---
title: "thing"
---
stateDiagram-v2
  new
  state "active" as active {
    state "packing" as active_packing
    state "sent" as active_sent
    [*] --> active_packing
  }
  done
  done --> [*]
  [*] --> new
  new --> active: begin [if isPaid]
  active_packing --> active_sent: send [pack done]
  active --> done: finish (after 2d)
  active_packing --> active_packing: pack (step 1 by packer)
`)
  expect((await parsed(text)).nodes.find(({ id }) => id === "active_sent").parentId).toBe("active")
})

it("draws a flowchart, with counts", async () => {
  const text = StateMachine.chart(Order, { format: "flowchart", title: false, counts: { new: 3 } })
  expect(text).toBe(`flowchart TD
  new("new (3)")
  subgraph active ["active"]
    active_packing("packing")
    active_sent("sent")
    active_start((" ")) --> active_packing
  end
  done((("done")))
  root_start((" ")) --> new
  new -->|"begin [if isPaid]"| active
  active_packing -->|"send [pack done]"| active_sent
  active -->|"finish (after 2d)"| done
  active_packing -->|"pack (step 1 by packer)"| active_packing
`)
  expect((await parsed(text)).nodes.find(({ id }) => id === "active_sent").parentId).toBe("active")
})

it("refuses an unknown format, and so would Mermaid a bare name with a keyword in it", async () => {
  expect(() => StateMachine.chart(Order, { format: "pie" })).toThrow('not "pie"')
  await expect(mermaid.parse("flowchart TD\n  a --> end\n")).rejects.toThrow("Parse error")
})

const awkward = [
  "end~état~on its way~state~note~class~classDef~style~default~graph~subgraph~click",
  "direction LR~direction~TB~as~root~s0~o~x~v~href~call~hide~scale~accTitle",
  'say "hi"~a;b~a:b~a --> b~%% c~{~}~[*]~[[fork]]~<<choice>>~a|b~#1;~`a`~a\nb~完了'
].flatMap((line) => line.split("~"))

const expectDrawn = async (states, action, title) => {
  const transitions = states.slice(1).map((to, index) => ({ action, from: [states[index]], to }))
  const resource = thing(states, { transitions })
  for (const format of ["stateDiagram", "flowchart"]) {
    const { edges, nodes } = await parsed(StateMachine.chart(resource, { format, title }))
    const labelled = edges.filter(({ label }) => label)
    expect(labelled).toHaveLength(transitions.length)
    expect(new Set(labelled.flatMap(({ end, start }) => [start, end])).size).toBe(states.length)
    expect(nodes.length).toBeGreaterThan(states.length)
  }
}

it("is accepted by Mermaid's parser for awkward names", async () => {
  await expectDrawn(awkward, "go", 'a: "b"\n---')
  await expectDrawn(
    awkward.flatMap((name) => [`${name}.${name}`, `${name}.start`]),
    "set direction",
    undefined
  )
  for (const name of awkward) await expectDrawn(["TB", "b"], name, name)
})

it("is accepted by Mermaid's parser for random names", async () => {
  const name = fc.string({ minLength: 1, maxLength: 6 }).filter((s) => s === s.trim() && !/^\*$|\./.test(s))
  const property = fc.asyncProperty(fc.uniqueArray(name, { minLength: 2, maxLength: 6 }), name, (states, title) =>
    expectDrawn(states, "go", title)
  )
  await fc.assert(property, { seed: 4, numRuns: 30 })
})
