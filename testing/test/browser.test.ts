import { mkdtempSync, rmSync, writeFileSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { expect, it, onTestFinished } from "vitest"
import { findChromium, inBrowser } from "#testing/browser"

it("finds Chromium in the setting, then on PATH", () => {
  const PATH = mkdtempSync(join(tmpdir(), "rowan-browser-"))
  onTestFinished(() => rmSync(PATH, { recursive: true }))
  expect(findChromium({ PATH })).toBeUndefined()
  for (const name of ["chromium", "other"]) writeFileSync(join(PATH, name), "", { mode: 0o755 })
  expect(findChromium({ PATH })).toBe(join(PATH, "chromium"))
  expect(findChromium({ PATH, CHROMIUM_PATH: join(PATH, "other") })).toBe(join(PATH, "other"))
  expect(() => findChromium({ PATH, CHROMIUM_PATH: join(PATH, "absent") })).toThrow("CHROMIUM_PATH")
})

inBrowser((browser) => {
  it("opens a page", async () => {
    const page = await browser.newPage()
    await page.setContent("<button onclick='this.textContent = 1 + 1'>Add</button>")
    await page.click("button")
    expect(await page.textContent("button")).toBe("2")
  })
})
