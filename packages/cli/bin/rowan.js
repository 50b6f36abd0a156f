#!/usr/bin/env node
// Plain JavaScript that an old Node can parse, so that it gets as far as the version check.
import { existsSync } from "node:fs"

const stop = (message) => {
  console.error(message)
  process.exit(6)
}

const [major, minor] = process.versions.node.split(".").map(Number)
if (major < 22 || (major === 22 && minor < 19) || (major === 23 && minor < 11)) {
  stop(`rowan needs Node.js 22.19 or later, and this is ${process.versions.node}.`)
}

// Only a checkout has the build's settings. There, the command and the Rowan packages run from their sources.
const fromSource = existsSync(new URL("../tsconfig.build.json", import.meta.url))
const load = (name) => import(fromSource ? `../src/${name}.ts` : `../dist/${name}.js`)

load("load/hooks")
  .then(({ install }) => install({ args: process.argv.slice(2), fromSource }))
  .then(() => load("main"))
  .then(
    ({ main }) => main(process.argv.slice(2)),
    (error) => stop(`rowan cannot start. It needs effect 4 and @rowanjs/resource installed: ${error.message}`)
  )
