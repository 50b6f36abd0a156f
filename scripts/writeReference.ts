import { writeFileSync } from "node:fs"
import { join } from "node:path"
import { repository } from "./docs/pages.ts"
import { referencePath, renderReference } from "./docs/reference.ts"

writeFileSync(join(repository, referencePath), await renderReference())
console.log(`Wrote ${referencePath}`)
