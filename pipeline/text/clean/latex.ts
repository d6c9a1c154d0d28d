const MATHS = /\$[^$]{1,400}\$|\\\([^\n]{1,200}?\\\)/g;
const COMMAND = /\\[a-zA-Z]+/g;
/** Their argument is a label, not text. */
const REFERENCE =
  /\\(?:begin|end|cite[a-z]{0,6}|(?:eq|c|auto)?ref|label|usepackage|documentclass)(?:\[[^\]\\]{0,80}\])?\{[^{}]{0,200}\}/g;
/** Outside maths a backslash may be part of a path, so a command needs an argument or a well-known name. */
const TEXT_COMMAND =
  /\\(?:[a-zA-Z]+\*?(?=\{)|(?:em|it|bf|rm|tt|sc|item|noindent|newline|[lc]?dots|times|sim|approx|pm|[lg]eq?|alpha|beta|gamma|[dD]elta|[lL]ambda|mu|[sS]igma|[oO]mega|textit|textbf|textendash|textemdash)\b)/g;
const ACCENT = /\{\\(["'`^~])([a-z])\}|\\(["'`^~])\{([a-z])\}|(?<=[a-z])\\(["'`^~])([aeiou])/gi;
const MARKS: Record<string, string> = { '"': '\u0308', "'": '\u0301', '`': '\u0300', '^': '\u0302', '~': '\u0303' };

/** The text less LaTeX's commands. The words in their arguments stay. */
export function withoutLatex(text: string): string {
  if (!text.includes('\\')) return text;
  let hasAccent = false;
  for (let at = text.indexOf('\\'); at >= 0 && !hasAccent; at = text.indexOf('\\', at + 1)) {
    hasAccent = text[at + 1] in MARKS;
  }
  return (hasAccent ? text.replace(ACCENT, withAccent) : text)
    .replace(REFERENCE, ' ')
    .replace(MATHS, (maths) => maths.replace(COMMAND, ' '))
    .replace(TEXT_COMMAND, ' ');
}

function withAccent(...match: (string | undefined)[]): string {
  const [mark, letter] = match.slice(1, 7).filter((group) => group !== undefined);
  return (letter + MARKS[mark]).normalize();
}
