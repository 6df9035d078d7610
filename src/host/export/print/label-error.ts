import { ProblemError, UsageError } from "../../../design/problems/problem.ts";

const labelled = new WeakSet<ProblemError>();

/** For `catch`: says in which row or on which page an error arose. The first label stays. */
export function withLabel(label: string): (error: unknown) => never {
  return (error) => {
    if (!label || !(error instanceof ProblemError) || labelled.has(error)) throw error;
    const headline = `${label}: ${error.problem.headline}`;
    const named =
      error instanceof UsageError
        ? new UsageError(headline, error.problem.detail)
        : new ProblemError({ ...error.problem, headline });
    labelled.add(named);
    throw named;
  };
}
