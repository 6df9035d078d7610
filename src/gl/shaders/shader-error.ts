import { withoutComments, type AssembledShader } from "./assemble.ts";
import type { Stage } from "./built-ins.ts";

interface Place {
  readonly source: string;
  readonly line: number;
  readonly module?: string;
}

/**
 * A shader that did not compile or link. A link error points at the declaration that the driver
 * names, and an error without a position at line 1.
 */
export class ShaderError extends Error {
  override readonly name = "ShaderError";
  readonly stage: Stage | "link";
  /** The very string that holds the mistake: the one given to the model, or a module's. */
  readonly source: string;
  /** 1-based, in `source`. */
  readonly line: number;
  /** The module that `source` belongs to, if any. */
  readonly module: string | undefined;
  /** The driver's first complaint, without its position. */
  readonly reason: string;
  /** The message without its place. */
  readonly summary: string;
  /** All that the driver said. Its line numbers count what was prepended. */
  readonly log: string;

  /** @internal */
  constructor(where: string, stage: Stage | "link", place: Place, reason: string, log: string) {
    const what =
      stage === "link" ? "the shaders do not link" : `the ${stage} shader does not compile`;
    const module = place.module === undefined ? "" : ` of module "${place.module}"`;
    const text = place.source.split(/\r\n?|\n/)[place.line - 1]?.trim() ?? "";
    super(
      `${where}: ${what}, at line ${place.line}${module}: ${reason}\n  ${place.line} | ${text}`,
    );
    this.stage = stage;
    this.source = place.source;
    this.line = place.line;
    this.module = place.module;
    this.reason = reason;
    this.summary = `${where}: ${what}: ${reason}`;
    this.log = log;
  }
}

function clean(log: string): string {
  return log.replaceAll("\0", "").trim();
}

/** A mistake in what was prepended, or one without a position, is put at the user's line 1. */
export function compileError(
  where: string,
  shader: AssembledShader,
  driverLog: string,
): ShaderError {
  const log = clean(driverLog);
  const [, position = "0", reason = log] = /^ERROR: (?:-?\d+:(-?\d+): )?(.*)/m.exec(log) ?? [];
  const part = shader.parts.findLast(({ firstLine }) => firstLine <= Number(position));
  // A brace that was left open is noticed in what was appended.
  const lastLine = part?.source.split(/\r\n?|\n/).length ?? 1;
  const place = part
    ? { ...part, line: Math.min(Number(position) - part.firstLine + 1, lastLine) }
    : { ...shader.parts.at(-1)!, line: 1 };
  return new ShaderError(where, shader.stage, place, reason, log);
}

/** Drivers give no line for a link error, so this finds the declaration that the log names. */
export function linkError(
  where: string,
  shaders: readonly AssembledShader[],
  driverLog: string,
): ShaderError {
  const log = clean(driverLog);
  const words = new Set(log.match(/\w+/g));
  const reason = log.split("\n")[0]!;
  const ownParts = shaders.map((shader) => shader.parts.at(-1)!).reverse();
  for (const part of [...ownParts, ...shaders.flatMap((shader) => shader.parts)]) {
    const index = withoutComments(part.source)
      .split(/\r\n?|\n/)
      .findIndex((text) =>
        [...text.matchAll(/\b(?:in|out|uniform)\s[\w\s]*?(\w+)\s*[;[]/g)].some(([, name]) =>
          words.has(name!),
        ),
      );
    if (index >= 0)
      return new ShaderError(where, "link", { ...part, line: index + 1 }, reason, log);
  }
  return new ShaderError(where, "link", { ...ownParts[0]!, line: 1 }, reason, log);
}
