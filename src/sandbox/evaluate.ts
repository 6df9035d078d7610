import type { Fault } from "../protocol/messages.ts";

const BUNDLE_URL = "framewright-design.js";

function evaluateNamed(source: string): unknown {
  // oxlint-disable-next-line no-eval -- running the design is what the sandbox is for
  return globalThis.eval(`${source}\n//# sourceURL=${BUNDLE_URL}`);
}

let isEvalTraced: boolean | undefined;

/**
 * WebKit's stack traces give no position for evaluated code, only for a script element's. Asked as
 * this module loads, the trace would make Chromium parse the whole sandbox a second time.
 */
function tracesEval(): boolean {
  return (isEvalTraced ??= String(evaluateNamed("new Error().stack")).includes(BUNDLE_URL));
}

/** Every script element has the page's URL, so the design's begins below the sandbox's last line. */
const BLANK_LINES = 100_000;

/** The value of an expression, whose positions `positionsIn` finds in stack traces. */
export function evaluate(expression: string): unknown {
  if (tracesEval()) return evaluateNamed(expression);
  const script: HTMLScriptElement & { value?: unknown } = document.createElement("script");
  script.text = `${"\n".repeat(BLANK_LINES)}document.currentScript.value = ${expression}`;
  document.documentElement.append(script);
  script.remove();
  // A script element keeps a syntax error to itself.
  return script.value ?? evaluateNamed(expression);
}

/** Innermost first. The expression's first line is left for a function's header, and counts as 0. */
export function positionsIn(trace: string): Fault["stack"] {
  const [position, blankLines] = tracesEval()
    ? [/framewright-design\.js:(\d+):(\d+)/g, 0]
    : [/about:srcdoc:(\d+):(\d+)/g, BLANK_LINES];
  return [...trace.matchAll(position)].map(([, line, column]) => ({
    line: Math.max(0, Number(line) - blankLines - 1),
    column: Number(column),
  }));
}
