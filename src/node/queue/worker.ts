import { Worker } from "bullmq";
import type { Job } from "bullmq";
import { onInterrupt } from "../exit-hooks.ts";
import type { BrowserSettings } from "../render/launch-browser.ts";
import { StudioPool } from "../render/studio-pool.ts";
import type { Connection } from "./connection.ts";
import { JobRunner } from "./job-runner.ts";
import { KEY_PREFIX, QUEUE_NAME, STILL_QUEUE_NAME } from "./jobs.ts";
import type { Outcome } from "./jobs.ts";
import { promptly } from "./patience.ts";

export interface WorkerSettings {
  concurrency: number;
  browser: BrowserSettings;
  /** False keeps every design off the network, whatever its project's config says. */
  allowsNetwork: boolean;
  onStatus: (text: string) => void;
}

/** A job whose worker has been silent for `lockDuration` goes to another. */
const LOCKS = {
  lockDuration: 8000,
  lockRenewTime: 2000,
  stalledInterval: 1500,
  maxStalledCount: 3,
};

function describeOutcome(outcome: Outcome): string {
  if (outcome.status === "done")
    return `done, ${outcome.frames} ${outcome.frames === 1 ? "frame" : "frames"}`;
  return outcome.status === "lost" ? "withdrawn" : `failed: ${outcome.problem.headline}`;
}

/** Resolves with a function that stops it. That, or Ctrl+C, hands its jobs back to the queue. */
export async function takeJobs(
  connection: Connection,
  { concurrency, browser, allowsNetwork, onStatus }: WorkerSettings,
): Promise<() => Promise<void>> {
  const pool = new StudioPool(concurrency * 2, browser);
  // A machine without a browser must not take jobs only to fail them.
  await pool.launch();
  const runner = new JobRunner(connection, pool, allowsNetwork);
  const underWay = new Map<Job, string | undefined>();

  const work = async (job: Job, token?: string): Promise<Outcome> => {
    const name = `Job ${job.id} (${job.name})`;
    underWay.set(job, token);
    onStatus(`${name}: started`);
    try {
      const outcome = await runner.run(job);
      onStatus(`${name}: ${describeOutcome(outcome)}`);
      return outcome;
    } catch (error) {
      onStatus(`${name}: handed back: ${(error as Error).message}`);
      throw error;
    } finally {
      underWay.delete(job);
    }
  };
  const options = { ...LOCKS, connection, prefix: KEY_PREFIX, runRetryDelay: 1000 };
  const workers = [
    // One for each slot, so that a submitter can count the slots among Redis's clients.
    ...Array.from({ length: concurrency }, () => new Worker(QUEUE_NAME, work, options)),
    new Worker(STILL_QUEUE_NAME, work, { ...options, concurrency }),
  ].map((worker) =>
    worker
      // The connection reports an outage.
      .on("error", () => {})
      // Its submitter has gone, or takes a missing job to mean the same.
      .on(
        "completed",
        (job, { status }) => void (status === "lost" && job.remove().catch(() => {})),
      ),
  );
  const handBack = async (): Promise<void> => {
    await Promise.all(workers.map((worker) => worker.pause(true)));
    await Promise.all([...underWay].map(([job, token]) => job.moveToWait(token)));
  };
  const forgetHook = onInterrupt(handBack);
  await Promise.all(workers.map((worker) => worker.waitUntilReady()));
  return async () => {
    forgetHook();
    // A job that is not handed back goes to another worker when its lock runs out.
    if (connection.status === "ready") await promptly(handBack()).catch(() => {});
    await Promise.all(workers.map((worker) => worker.close(true)));
    runner.close();
    await pool.close();
  };
}
