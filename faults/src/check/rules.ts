/** What the shop should do, stated apart from its Rowan definition so that the checker does not take Rowan's word. */

export const holdMillis = 1000

interface Rule {
  readonly from: ReadonlyArray<string | null>
  readonly to: string
  /** Transport and audience of each message. */
  readonly sends: ReadonlyArray<readonly [string, "owner" | "reader" | "editor" | "erp"]>
}

// oxfmt-ignore
export const rules: Readonly<Record<string, Rule>> = {
  place: { from: [null], to: "pending", sends: [["inApp", "owner"]] },
  hold: { from: ["pending", "held"], to: "held", sends: [] },
  release: { from: ["held"], to: "pending", sends: [["inApp", "owner"], ["webhook", "erp"]] },
  confirm: { from: ["pending", "held"], to: "confirmed", sends: [["inApp", "owner"], ["email", "owner"]] },
  ship: { from: ["confirmed"], to: "shipped", sends: [["email", "owner"], ["webhook", "erp"]] },
  cancel: { from: ["pending", "held", "confirmed"], to: "cancelled", sends: [["inApp", "owner"], ["webhook", "erp"]] },
  announce: { from: ["pending"], to: "announced", sends: [["inApp", "reader"], ["email", "editor"]] }
}
