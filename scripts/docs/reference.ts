/** The DSL reference, from the Schemas that check definitions. */
import { Schema, type SchemaAST } from "effect"
import { readFileSync } from "node:fs"
import { join } from "node:path"
import { format, type FormatConfig } from "oxfmt"
import { Counters } from "../../packages/counters/src/index.ts"
import { Dispatch } from "../../packages/dispatch/src/index.ts"
import type { Extension } from "../../packages/resource/src/index.ts"
import * as Core from "../../packages/resource/src/internal/define/section.ts"
import { StateMachine } from "../../packages/state-machine/src/index.ts"
import { Options as MachineOptions } from "../../packages/state-machine/src/internal/section.ts"
import { anchorsOf } from "./links.ts"
import { repository } from "./pages.ts"
import { type Row, tablesOf } from "./tables.ts"

export const referencePath = "docs/reference.md"

export interface Part {
  readonly title: string
  readonly intro: string
  /** Each Schema, under the path or the call where it is written. */
  readonly roots: ReadonlyArray<readonly [path: string, schema: SchemaAST.AST]>
}

const sectionOf = ({ section }: Extension.Any): Part["roots"][number] => [section!.key, section!.schema.ast]

// The builder supplies `kind`.
const actions = Core.Action.members.map(({ fields: { kind, ...options } }): Part["roots"][number] => [
  `action.${kind.literal}()`,
  Schema.Struct(options).ast
])

const parts: ReadonlyArray<Part> = [
  {
    title: "Resources",
    intro: "See [resources](resources.md), [relationships](relationships.md) and [policies](policies.md).",
    roots: [
      ["Resource.make()", Core.Core.ast],
      ["Attribute.make()", Core.AttributeOptions.ast]
    ]
  },
  { title: "Actions", intro: "See [actions](actions.md) and [validations](validations.md).", roots: actions },
  {
    title: "Domains",
    intro: "See [domains](domains.md) and [migrations](migrations.md). An [audience](audiences.md) is of one kind.",
    roots: [
      ["Domain.make()", Core.Domain.ast],
      ["Domain.layer()", Core.LayerOptions.ast]
    ]
  },
  {
    title: "State machines",
    intro: "See [state machines](state-machines.md), [timeouts](timeouts.md) and [workflows](workflows.md).",
    roots: [["StateMachine.extension()", MachineOptions.ast], sectionOf(StateMachine.extension({ states: ["any"] }))]
  },
  {
    title: "Events",
    intro: "The section of `Dispatch.extension()`. See [events](events.md) and [templates](templates.md).",
    roots: [sectionOf(Dispatch.extension())]
  },
  {
    title: "Live counters",
    intro: "The section of `Counters.extension()`. See [counters](counters.md).",
    roots: [sectionOf(Counters.extension())]
  }
]

const preface = `# DSL reference

<!-- Generated from the Schemas by \`pnpm run docs:reference\`. Edit their descriptions, not this file. -->

Every key of a definition. In a heading, \`[]\` is an element of a list and \`NAME\` is a name that you choose. "By name"
means an object with such names as its keys. A duration is what Effect takes for one, such as \`"5 minutes"\`.`

/** Throws if a key has no description. */
export const renderReference = async (from: ReadonlyArray<Part> = parts): Promise<string> => {
  const sections = from.map((part) => ({ ...part, tables: part.roots.flatMap(([path, ast]) => tablesOf(path, ast)) }))
  const undescribed = sections
    .flatMap(({ tables }) => tables)
    .flatMap(({ path, rows }) => rows.filter((row) => row.description === undefined).map(({ key }) => `${path}.${key}`))
  if (undescribed.length > 0) throw new Error(`These keys need a description: ${undescribed.join(", ")}`)

  const headings = sections.flatMap(({ tables, title }) => [title, ...tables.map(({ path }) => path)])
  const anchors = anchorsOf(headings)
  const linkTo = (heading: string, text: string): string => `[${text}](#${anchors[headings.indexOf(heading)]})`
  const printRow = ({ description, key, required, type }: Row): string => {
    const linked = type.replace(/<(.+?)>/g, (_, path: string) => linkTo(path, "object"))
    return `| \`${key}\` | ${linked} | ${required ? "yes" : ""} | ${description!.replaceAll("|", "\\|")} |`
  }
  const markdown = [
    preface,
    sections.map(({ title }) => linkTo(title, title)).join(" · "),
    ...sections.flatMap(({ intro, tables, title }) => [
      `## ${title}`,
      intro,
      ...tables.flatMap(({ path, rows }) => [
        `### \`${path}\``,
        ["| Key | Type | Required | Meaning |", "| - | - | - | - |", ...rows.map(printRow)].join("\n")
      ])
    ])
  ].join("\n\n")
  const settings = JSON.parse(readFileSync(join(repository, ".oxfmtrc.json"), "utf8")) as FormatConfig
  return (await format(referencePath, markdown, settings)).code
}
