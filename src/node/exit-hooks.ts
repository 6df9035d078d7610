import { constants } from "node:os";

/** How long an interrupted command may take to tidy up what lies on other machines. */
const PATIENCE_MS = 3000;

const exitHooks = new Set<() => void>();
const interruptHooks = new Set<() => Promise<unknown>>();

let finish: (() => Promise<void>) | null = null;

// The newest first: a browser has to end before its folder can be removed for good.
process.once("exit", () => [...exitHooks].reverse().forEach((hook) => hook()));

function add<Hook>(hooks: Set<Hook>, hook: Hook): () => void {
  hooks.add(hook);
  return () => hooks.delete(hook);
}

/** Runs `cleanUp` once: when the returned function is called, or else when the process exits. */
export function cleanUpByExit(cleanUp: () => void): () => void {
  const forget = add(exitHooks, cleanUp);
  return () => {
    forget();
    cleanUp();
  };
}

/** Ctrl+C waits a moment for `hook`, until the returned function is called. */
export function onInterrupt(hook: () => Promise<unknown>): () => void {
  return add(interruptHooks, hook);
}

/** The first signal waits for `work`, however long, and exits with success. A second does not. */
export function finishOnSignal(work: () => Promise<void>): void {
  finish = work;
}

/** Exiting, unlike being killed, runs the hooks that end the browser and remove partial files. */
export function exitOnSignals(): void {
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
    process.on(signal, () => {
      const exit = (): never => process.exit(128 + constants.signals[signal]);
      if (finish) {
        finish().then(() => process.exit(0), exit);
        finish = null;
        return;
      }
      const hooks = [...interruptHooks];
      // A second signal finds none, and so does not wait.
      interruptHooks.clear();
      setTimeout(exit, PATIENCE_MS);
      void Promise.allSettled(hooks.map((hook) => hook())).then(exit);
    });
  }
}
