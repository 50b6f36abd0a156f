import { spawn } from "node:child_process"
import { once } from "node:events"
import { mkdtempSync, readFileSync, rmSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { fileURLToPath } from "node:url"
import { beforeAll, describe, expect, it } from "vitest"
import { check, figures } from "../src/check/check.ts"

const main = fileURLToPath(new URL("../src/main.ts", import.meta.url))

const faults = async (...args) => {
  const child = spawn(process.execPath, ["--conditions=rowan-source", main, ...args], { timeout: 1_500_000 })
  const text = async (stream) => (await stream.setEncoding("utf8").toArray()).join("")
  const [stdout, stderr, [code]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, "close")])
  return { code, stdout, stderr }
}

const zeros = Object.fromEntries(figures.map((figure) => [figure, 0]))

it("names a bad option and runs nothing", async () => {
  expect(await faults("--actions", "many")).toEqual({
    code: 2,
    stdout: "",
    stderr: expect.stringContaining('--actions must be a whole number of 1 or more, not "many"')
  })
})

describe("a short run", () => {
  let run, summary, real

  beforeAll(async () => {
    const out = mkdtempSync(join(tmpdir(), "rowan-faults-"))
    try {
      // A killed app can leave a counter to the slow timer, which by default takes two minutes.
      run = await faults("--actions", "500", "--recount-every", "10", "--json", "--out", out)
      if (run.stdout === "") throw new Error(run.stderr)
      summary = JSON.parse(run.stdout.trim().split("\n").at(-1))
      real = JSON.parse(readFileSync(join(out, "evidence.json"), "utf8"))
    } finally {
      rmSync(out, { recursive: true })
    }
  }, 1_560_000)

  it("finds nothing wrong", () => {
    expect(summary, run.stderr).toMatchObject({ ...zeros, problems: [] })
    expect(run.code).toBe(0)
  })

  it("has every kind of fault, and gives every check something to work on", () => {
    expect(summary.actions).toBeGreaterThanOrEqual(500)
    expect(Object.keys(summary.faultsByKind)).toHaveLength(16)
    expect(Object.values(summary.faultsByKind)).not.toContain(0)
    expect(summary.repeats).toBeGreaterThan(0)
    expect(summary.unknownCalls.committed).toBeGreaterThan(0)
    expect(summary.sockets.notifications).toBeGreaterThan(0)
    expect(Object.keys(summary.transitions).join(" ")).toBe("announce cancel confirm hold place release ship")
    expect(Object.keys(summary.delivered)).toEqual(["email", "inApp", "webhook"])
    expect(Object.keys(summary.refusals)).toEqual(
      expect.arrayContaining(["Declined", "Forbidden", "NoMatchingTransition", "RolledBack"])
    )
  })

  describe("with a fault planted in its evidence", () => {
    const figuresWith = (plant) => {
      const evidence = structuredClone(real)
      plant(evidence)
      return check(evidence).figures
    }
    const remove = (list, isChosen) => list.splice(0, list.length, ...list.filter((item) => !isChosen(item)))
    const succeeded = ({ answer }) => answer.outcome === "answered" && answer.results.every((result) => "to" in result)
    const callOf = ({ calls }, mode, action) =>
      calls.find((call) => call.mode === mode && call.moves[0].action === action && succeeded(call))
    const sent = ({ arrivals }, transport) => arrivals.find((one) => one.transport === transport && one.accepted)

    /** Takes a message out of everywhere, as if Rowan had never made it. */
    const erase = (evidence, isChosen) => {
      for (const place of ["arrivals", "inbox", "pushed", "receipts"]) remove(evidence[place], isChosen)
    }
    const leaveUnknown = (evidence, isChosen) => {
      for (const call of evidence.calls.filter(isChosen)) call.answer = { outcome: "unknown", why: "processDied" }
    }

    // Each must give 1 for its own figure, and 0 for the other five.
    const plants = {
      lost: {
        "an email that never arrived, though its receipt says sent": (evidence) => {
          const { key } = sent(evidence, "email")
          remove(evidence.arrivals, (one) => one.key === key)
        },
        "a webhook whose every attempt was refused": (evidence) => {
          const { key } = sent(evidence, "webhook")
          for (const one of evidence.arrivals) if (one.key === key) one.accepted = false
        },
        "a member of a large audience who has no receipt and no notification": (evidence) => {
          const { key } = evidence.inbox.find(({ label }) => label.startsWith("announce"))
          erase(evidence, (one) => one.key === key)
        },
        "a timeout's message that was never made": (evidence) => {
          const { key } = evidence.inbox.find(({ label }) => label.startsWith("release"))
          erase(evidence, (one) => one.key === key)
        },
        "a delivered message without a receipt": (evidence) => evidence.receipts.pop(),
        "two messages under one key": (evidence) => {
          const [email, { key }] = [sent(evidence, "email"), sent(evidence, "webhook")]
          for (const one of [...evidence.arrivals, ...evidence.receipts]) if (one.key === key) one.key = email.key
        },
        "a success that is not in the history": (evidence) => {
          const { actor, moves } = callOf(evidence, "single", "place")
          const answer = { outcome: "answered", results: [{ to: "held" }] }
          evidence.calls.push({ id: "x", actor, mode: "single", moves: [{ ...moves[0], action: "hold" }], answer })
        },
        "a call without an answer that was stored in part": (evidence) => {
          const call = callOf(evidence, "bulk", "place")
          leaveUnknown(evidence, (other) => other === call)
          call.moves.push({ action: "place", order: "x" })
        },
        "a hook's write that is missing": (evidence) => evidence.shipments.pop()
      },
      phantom: {
        "a webhook for a transaction that rolled back": (evidence) => {
          const { id, moves } = evidence.calls.find(({ mode }) => mode === "rollback")
          const label = `cancel ${moves[0].order} ${id}`
          evidence.arrivals.push({ transport: "webhook", to: "erp", label, key: "x", accepted: true })
        },
        "a notification on another user's socket": (evidence) =>
          evidence.pushed.push({ ...evidence.pushed[0], to: evidence.users.at(-1).id }),
        "a refusal that was stored": (evidence) => {
          callOf(evidence, "single", "confirm").answer.results = [{ error: "Forbidden" }]
        },
        "a hook that ran twice": (evidence) => evidence.shipments.push(evidence.shipments[0])
      },
      illegalTransitions: {
        "a transition from a state that the order was not in": (evidence) => {
          evidence.history.find(({ action, from }) => action === "confirm" && from === "pending").from = "held"
        },
        "a state that the history does not lead to": (evidence) => {
          evidence.orders.find(({ state }) => state === "shipped").state = "cancelled"
        },
        "a timeout that fired early": (evidence) => {
          evidence.history.find(({ trigger }) => trigger === "timeout").at = 0
        },
        "a refusal in a state that allows the action": (evidence) => {
          const refused = evidence.calls.find(
            ({ answer, moves }) => moves[0].action === "confirm" && answer.results?.[0].from
          )
          refused.answer.results[0].from = "pending"
        }
      },
      stuck: {
        "a receipt that is still sending": (evidence) => (evidence.receipts[0].state = "sending"),
        "a job that is left": (evidence) => evidence.unfinished.push("job x is active"),
        "a call that hangs": (evidence) => {
          callOf(evidence, "single", "ship").answer = { outcome: "unknown", why: "neverAnswered" }
        }
      },
      wrongCounters: {
        "a user's counter that is one off": (evidence) => evidence.sockets[0].counts.pendingOrders++,
        "a global counter that a socket lacks": (evidence) =>
          delete evidence.sockets.find(({ counts }) => "allPendingOrders" in counts).counts.allPendingOrders,
        "a global counter outside its audience": (evidence) => (evidence.sockets[0].counts.allPendingOrders = 0)
      },
      repeatsWithNewKey: {
        "an email sent again under another key": (evidence) =>
          evidence.arrivals.push({ ...sent(evidence, "email"), key: "x" }),
        "a notification that is in the inbox twice": (evidence) =>
          evidence.inbox.push({ ...evidence.inbox[0], key: "x" })
      }
    }

    for (const figure of figures) {
      it.each(Object.entries(plants[figure]))(`counts as ${figure} %s`, (_, plant) => {
        expect(figuresWith(plant)).toEqual({ ...zeros, [figure]: 1 })
      })
    }

    it("allows a resend under the same key, and counts it", () => {
      const verdict = check({ ...real, arrivals: [...real.arrivals, sent(real, "email")] })
      expect(verdict).toMatchObject({ figures: zeros, repeats: summary.repeats + 1 })
    })

    it("allows any call to have lost its answer", () => {
      expect(figuresWith((evidence) => leaveUnknown(evidence, () => true))).toEqual(zeros)
    })
  })
})
