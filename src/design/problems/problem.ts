/** A spot in the user's project. `file` is relative to the project; lines and columns count from 1. */
export interface Place {
  file: string;
  line?: number | undefined;
  column?: number | undefined;
  /** The text of that line. */
  source?: string | undefined;
}

/** A user's error, as data. Every string in it is untrusted text. */
export interface Problem {
  headline: string;
  /** What to do about it. */
  detail?: string | undefined;
  place?: Place | undefined;
  /** The frame that was being drawn; absent during loading and set-up. */
  frame?: number | undefined;
}

export class ProblemError extends Error {
  readonly problem: Problem;

  constructor(problem: Problem) {
    super(problem.headline);
    this.problem = problem;
  }
}

/** The call was wrong, not the design. */
export class UsageError extends ProblemError {
  constructor(headline: string, detail?: string) {
    super({ headline, detail });
  }
}

/** The design is sound, but cannot make what was asked of it. */
export class MisfitError extends ProblemError {}

export function toProblem(error: unknown): Problem {
  if (error instanceof ProblemError) return error.problem;
  return { headline: error instanceof Error ? error.message : String(error) };
}

export function formatPlace({ file, line, column }: Place): string {
  return [file, line, column].filter((part) => part !== undefined).join(":");
}
