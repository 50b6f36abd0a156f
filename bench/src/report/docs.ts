import { mkdir, readFile, writeFile } from "node:fs/promises"
import { keys, type Results } from "../harness/figures.ts"
import { plot } from "./plot.ts"
import { tables } from "./tables.ts"

const section = /(?<=<!-- bench -->\n)[^]*(?=<!-- \/bench -->)/

/** Writes the plot, and the tables between the markers of the performance page. */
export const writeDocs = async (results: Results, docs: URL): Promise<void> => {
  if (results.quick || Object.keys(keys).some((key) => !(key in results.figures)))
    throw new Error("The docs take the results of a full run only")
  const path = new URL("performance.md", docs)
  const page = await readFile(path, "utf8")
  if (!section.test(page)) throw new Error("performance.md lacks its <!-- bench --> and <!-- /bench --> lines")
  await mkdir(new URL("images", docs), { recursive: true })
  await writeFile(new URL("images/bench.svg", docs), plot(results))
  await writeFile(
    path,
    page.replace(section, () => `\n${tables(results)}\n\n`)
  )
}
