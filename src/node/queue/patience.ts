// A command waits out an outage, also one that began before the connection knew of it. These are
// for whoever must not wait that long.
import { EnvironmentError } from "../environment-error.ts";

const ANSWER_MS = 3000;

export function silenceError(): EnvironmentError {
  return new EnvironmentError({ headline: "Redis does not answer." });
}

export function promptly<Answer>(commands: Promise<Answer>): Promise<Answer> {
  return new Promise((resolve, reject) => {
    const silence = setTimeout(() => reject(silenceError()), ANSWER_MS);
    void commands.then(resolve, reject).finally(() => clearTimeout(silence));
  });
}

/** Waits for as long as the work is wanted, and then only a moment for it to tidy up. */
export function promptlyOnceAborted<Answer>(
  work: Promise<Answer>,
  signal: AbortSignal,
): Promise<Answer> {
  return new Promise((resolve, reject) => {
    const hurry = (): void => void promptly(work).catch(reject);
    if (signal.aborted) hurry();
    signal.addEventListener("abort", hurry);
    void work.then(resolve, reject).finally(() => signal.removeEventListener("abort", hurry));
  });
}
