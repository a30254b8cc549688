// A spreadsheet runs a CSV cell that begins like a formula, unless an apostrophe comes first. Text that
// already begins with such an apostrophe gets another, so that taking one off always gives the text back.

export function guardFormula(text: string): string {
  return /^'*[=+\-@\t\r]|^'+\d+$/.test(text) ? `'${text}` : text;
}

/** Also unwraps the two ways in which reports keep leading zeros from Excel: `="00123"` and `'00123`. */
export function unguardFormula(text: string): string {
  if (text[0] === "=") return /^="([^"]*)"$/.exec(text)?.[1] ?? text;
  return /^'+([=+\-@\t\r]|\d+$)/.test(text) ? text.slice(1) : text;
}
