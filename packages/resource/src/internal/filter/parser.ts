import { Result } from "effect"
import type * as Definition from "../../Definition.ts"
import type { Issue } from "../../Errors.ts"
import { type Expression, no } from "./expression.ts"

export type Path = Issue["path"]

export interface Options {
  readonly resource: Definition.Resource
  readonly domain?: Definition.Domain | undefined
  /** The arguments that references may name. Left out, any will do. */
  readonly arguments?: ReadonlyArray<string> | undefined
  /** When given, joins see only what the actor may read, and the resources that they reach are collected here. */
  readonly reached?: Set<string> | undefined
  /** Treats sensitive attributes as if they did not exist. */
  readonly untrusted?: boolean | undefined
}

/** Far beyond any filter or load that a program writes, and well within the stack and PostgreSQL's limits. */
const maxDepth = 64
const maxNodes = 10_000

/** The state of one run over a filter or a load. */
export class Parser {
  readonly options: Options
  private readonly issues: Array<Issue> = []
  private nodes = 0

  constructor(options: Options) {
    this.options = options
  }

  refuse(issue: Issue): Expression {
    if (this.issues.length < 20) this.issues.push(issue)
    return no
  }

  /** Counts a node, and says whether to go on. */
  admits(path: Path): boolean {
    if (path.length <= maxDepth && ++this.nodes <= maxNodes) return true
    if (this.issues.length === 0) this.refuse({ path: path.slice(0, 2), message: "is too large, or refers to itself" })
    this.nodes = maxNodes
    return false
  }

  result<A>(value: A): Result.Result<A, ReadonlyArray<Issue>> {
    return this.issues.length === 0 ? Result.succeed(value) : Result.fail(this.issues)
  }
}
