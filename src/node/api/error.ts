import { formatPlace, ProblemError, toProblem, UsageError } from "../../design/problems/problem.ts";
import type { Problem } from "../../design/problems/problem.ts";
import { EnvironmentError } from "../environment-error.ts";

export function formatProblem({ headline, detail, place, frame }: Problem): string {
  const lines = [frame === undefined ? headline : `${headline} (at frame ${frame})`];
  if (place) lines.push(`  at ${formatPlace(place)}`);
  if (place?.source) lines.push(`    ${place.source.trim()}`);
  if (detail) lines.push(detail);
  return lines.join("\n");
}

/** What became of the rows of a batch. */
export interface BatchResult {
  /** Paths, in the table's order. */
  written: string[];
  skipped: string[];
  failed: { row: number; path: string; error: FramewrightError }[];
  /** Set where the rows are the pages of one PDF, which is then the only path. */
  pages?: number;
}

/** What every call rejects with. The message is the command line's, so it names options as flags. */
export class FramewrightError extends Error {
  override readonly name = "FramewrightError";
  /** What must change: the call, the design, or the machine with its browser, disk and Redis. */
  readonly code: "usage" | "design" | "environment";
  /** The parts of the message. */
  readonly problem: Problem;
  /** Set where a batch ran to its end and some of its rows failed. */
  declare rows?: BatchResult;

  constructor(code: FramewrightError["code"], problem: Problem, options?: { cause: unknown }) {
    super(formatProblem(problem), options);
    this.code = code;
    this.problem = problem;
  }
}

export function toFramewrightError(error: unknown): FramewrightError {
  if (error instanceof FramewrightError) return error;
  if (!(error instanceof ProblemError))
    return new FramewrightError("environment", toProblem(error), { cause: error });
  if (error instanceof UsageError) return new FramewrightError("usage", error.problem);
  const code = error instanceof EnvironmentError ? "environment" : "design";
  return new FramewrightError(code, error.problem);
}

export async function withErrorCodes<Value>(work: () => Promise<Value>): Promise<Value> {
  try {
    return await work();
  } catch (error) {
    throw toFramewrightError(error);
  }
}
