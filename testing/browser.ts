/**
 * A real Chromium for tests.
 *
 *     import { inBrowser } from "#testing/browser"
 *
 *     inBrowser((browser) => {
 *       it("shows the shop", async () => {
 *         const page = await browser.newPage({ viewport: { width: 390, height: 800 } })
 *         await page.goto(url)
 *       })
 *     })
 *
 * The browser is the one at `CHROMIUM_PATH`, else the first on PATH. Without one the tests are skipped with a notice,
 * except under `CI=true`, where they fail.
 */
import { accessSync, constants, statSync } from "node:fs"
import { delimiter, join } from "node:path"
import { type Browser, type BrowserContextOptions, chromium, type Page } from "playwright-core"
import { afterAll, beforeAll, describe, onTestFinished } from "vitest"

export interface TestBrowser {
  /** A page with cookies and storage of its own, which closes when the test ends. */
  readonly newPage: (options?: BrowserContextOptions) => Promise<Page>
}

const names = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome.exe"]

/** Together these keep the browser from reaching anything but loopback. */
const flags = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--no-proxy-server",
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost"
]

const isProgram = (path: string): boolean => {
  try {
    accessSync(path, constants.X_OK)
    return statSync(path).isFile()
  } catch {
    return false
  }
}

/** Throws for a `CHROMIUM_PATH` that names no program, since skipping would hide the mistake. */
export const findChromium = (env: NodeJS.ProcessEnv = process.env): string | undefined => {
  const setting = env["CHROMIUM_PATH"]
  if (setting) {
    if (!isProgram(setting)) throw new Error(`CHROMIUM_PATH is "${setting}", which is not a program.`)
    return setting
  }
  const directories = (env["PATH"] ?? "").split(delimiter).filter(Boolean)
  return names.flatMap((name) => directories.map((directory) => join(directory, name))).find(isProgram)
}

const missing = "Chromium was not found. Put it on PATH, or set CHROMIUM_PATH."

/** Declares tests that share one browser. */
export const inBrowser = (tests: (browser: TestBrowser) => void): void => {
  const executablePath = findChromium()
  const skipped = executablePath === undefined && process.env["CI"] !== "true"
  // The reporter hides what a skipped file logs through the console.
  if (skipped) process.stderr.write(`Skipping browser tests: ${missing}\n`)

  describe.skipIf(skipped)("in Chromium", () => {
    let browser: Browser | undefined
    beforeAll(async () => {
      if (executablePath === undefined) throw new Error(missing)
      browser = await chromium.launch({ executablePath, args: flags })
    })
    afterAll(() => browser?.close())

    tests({
      newPage: async (options) => {
        if (browser === undefined) throw new Error("Call newPage inside a test.")
        const context = await browser.newContext(options)
        onTestFinished(() => context.close())
        context.setDefaultTimeout(60_000)
        return context.newPage()
      }
    })
  })
}
