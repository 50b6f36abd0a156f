// Line comments, the start of a block comment, strings, quoted names, dollar-quoted bodies, words and punctuation.
const token =
  /--[^\n]*|\/\*|[eE]'(?:[^'\\]|\\[\s\S]|'')*'|'[^']*'|"[^"]*"|(\$(?:[A-Za-z_\P{ASCII}][\w\P{ASCII}]*)?\$)[\s\S]*?\1|[\w\P{ASCII}][\w$\P{ASCII}]*|[;()]/gu

/** Where the block comment that opens at `start` ends. They nest. */
const commentEnd = (script: string, start: number): number | undefined => {
  let depth = 0
  for (const { 0: mark, index } of script.slice(start).matchAll(/\/\*|\*\//g)) {
    depth += mark === "/*" ? 1 : -1
    if (depth === 0) return start + index + 2
  }
  return undefined
}

/** The statements of a script, without comments. Neither driver takes several in one call. */
export const splitScript = (script: string): Array<string> => {
  const statements: Array<string> = []
  const scanner = new RegExp(token)
  let current = ""
  let position = 0
  let previous = ""
  // A semicolon ends nothing inside parentheses, or inside a function's BEGIN ATOMIC … END.
  let parentheses = 0
  let blocks = 0
  for (let match = scanner.exec(script); match !== null; match = scanner.exec(script)) {
    const text = match[0].toLowerCase()
    const isEnd = text === ";" && parentheses <= 0 && blocks === 0
    if (text === "/*") {
      const end = commentEnd(script, match.index)
      // The rest goes to the server, which reports the open comment.
      if (end === undefined) break
      scanner.lastIndex = end
    } else if (!isEnd && !text.startsWith("--")) {
      if (text === "(" || text === ")") parentheses += text === "(" ? 1 : -1
      if ((text === "atomic" && previous === "begin") || (text === "case" && blocks > 0)) blocks++
      if (text === "end" && blocks > 0) blocks--
      previous = text
      continue
    }
    current += `${script.slice(position, match.index)} `
    position = scanner.lastIndex
    if (isEnd) {
      statements.push(current)
      current = previous = ""
    }
  }
  statements.push(current + script.slice(position))
  return statements.map((statement) => statement.trim()).filter((statement) => statement !== "")
}
