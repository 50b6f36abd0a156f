import { readFile } from "node:fs/promises"
import { parseArgs } from "node:util"
import { type Key, keys, type Results } from "./harness/figures.ts"
import { writeDocs } from "./report/docs.ts"
import { tables } from "./report/tables.ts"

const usage = `Usage: pnpm run bench [options]
  --only KEY,KEY  Measure only these: ${Object.keys(keys).join(", ")}
  --json          End with one line of JSON: each key's median, and all results under "details"
  --quick         Use tiny sizes, to see that everything runs
  --docs          Write the plot and the tables of docs/performance.md
  --from FILE     Take the results from the saved output of --json instead of measuring`

const refuse = (message: string): never => {
  console.error(`${message}\n\n${usage}`)
  process.exit(2)
}

const [flag, text] = [{ type: "boolean", default: false }, { type: "string" }] as const
const options = { only: text, json: flag, quick: flag, docs: flag, from: text, help: flag }
const args = process.argv.slice(2).filter((arg) => arg !== "--")
const { values } = await Promise.resolve()
  .then(() => parseArgs({ args, options }))
  .catch((error: Error) => refuse(error.message))

const saved = async (file: string): Promise<Results> => {
  const last = (await readFile(file, "utf8")).trim().split("\n").at(-1)!
  const details = last.startsWith("{") ? (JSON.parse(last) as { readonly details?: Results }).details : undefined
  return details ?? refuse(`${file} does not end with the output of --json`)
}

if (values.help) {
  console.log(usage)
  process.exit()
}
const wanted = values.only?.split(",") ?? Object.keys(keys)
for (const key of wanted) if (!Object.hasOwn(keys, key)) refuse(`There is no key "${key}".`)
if (values.docs && (values.quick || values.only !== undefined)) refuse("--docs needs a full run.")

// Leaving by `exit` lets the server be stopped and its data deleted.
for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => process.exit(1))

const results =
  values.from === undefined
    ? await (await import("./measure.ts")).measure(wanted as Array<Key>, values.quick)
    : await saved(values.from).catch((error: Error) => refuse(error.message))

console.log(tables(results))
if (values.json) {
  const medians = Object.entries(results.figures).map(([key, { median }]) => [key, median])
  console.log(JSON.stringify({ ...Object.fromEntries(medians), details: results }))
}
if (values.docs) await writeDocs(results, new URL("../../docs/", import.meta.url))
