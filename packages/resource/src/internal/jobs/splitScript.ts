// Comments, strings, quoted names and dollar-quoted bodies, in which a semicolon ends nothing; words; the semicolon.
const token =
  /--[^\n]*|\/\*[\s\S]*?\*\/|[eE]'(?:[^'\\]|\\[\s\S]|'')*'|'[^']*'|"[^"]*"|(\$(?:[A-Za-z_]\w*)?\$)[\s\S]*?\1|\w[\w$]*|;/g

/** The statements of one of pg-boss's scripts, without comments. Neither driver takes several in one call. */
export const splitScript = (script: string): Array<string> => {
  const statements: Array<string> = []
  let current = ""
  let position = 0
  for (const { 0: text, index } of script.matchAll(token)) {
    if (text !== ";" && !text.startsWith("--") && !text.startsWith("/*")) continue
    current += `${script.slice(position, index)} `
    position = index + text.length
    if (text === ";") {
      statements.push(current)
      current = ""
    }
  }
  statements.push(current + script.slice(position))
  return statements.map((statement) => statement.trim()).filter((statement) => statement !== "")
}
