const LITERALS = /\\.|"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'/gs;

/** The text with its strings and escapes blanked out, so that a search finds only syntax. */
export function blankLiterals(css: string): string {
  return css.replace(LITERALS, (literal) => "_".repeat(literal.length));
}

/** As `blankLiterals`, and with all that is inside brackets blanked out too. */
export function blankNested(css: string): string {
  let depth = 0;
  return blankLiterals(css).replace(/[^]/g, (character) => {
    if (character === ")" || character === "]") depth--;
    const isNested = depth > 0;
    if (character === "(" || character === "[") depth++;
    return isNested ? "_" : character;
  });
}

/** Splits a list where the separator is in no string and no brackets. Empty parts are dropped. */
export function splitOutside(css: string, separator: "," | ";" | " "): string[] {
  let start = 0;
  const parts = blankNested(css)
    .split(separator === " " ? /\s/ : separator)
    .map(({ length }) => css.slice(start, (start += length + 1) - 1).trim());
  return parts.filter(Boolean);
}

/** As `replace` with a global pattern, but strings and escapes are left alone. */
export function replaceSyntax(
  css: string,
  pattern: RegExp,
  replace: (found: string) => string,
): string {
  let [result, start] = ["", 0];
  for (const { 0: found, index } of blankLiterals(css).matchAll(pattern)) {
    result += css.slice(start, index) + replace(found);
    start = index + found.length;
  }
  return result + css.slice(start);
}
