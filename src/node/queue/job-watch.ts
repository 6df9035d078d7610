import { QueueEvents } from "bullmq";
import type { Queue } from "bullmq";
import * as v from "valibot";
import { EnvironmentError } from "../environment-error.ts";
import type { RenderTask } from "../render/renderer.ts";
import type { Connection } from "./connection.ts";
import { KEY_PREFIX, LOST, OUTCOME, PROGRESS } from "./jobs.ts";
import type { Outcome } from "./jobs.ts";

interface Waiter {
  settle: (outcome: Outcome) => void;
  reject: (error: Error) => void;
  onEvent: RenderTask["onEvent"];
}

/** Tells when jobs end. The queue's events make it quick; asking after each job makes it sure. */
export class JobWatch {
  readonly #queue: Queue;
  readonly #events: QueueEvents;
  readonly #waiters = new Map<string, Waiter>();

  constructor(queue: Queue, connection: Connection) {
    this.#queue = queue;
    this.#events = new QueueEvents(queue.name, { connection, prefix: KEY_PREFIX });
    // The main connection reports an outage.
    this.#events.on("error", () => {});
    this.#events.on("completed", ({ jobId, returnvalue }) => this.#complete(jobId, returnvalue));
    this.#events.on("failed", ({ jobId, failedReason }) => this.#fail(jobId, failedReason));
    this.#events.on("progress", ({ jobId, data }) => {
      if (v.is(PROGRESS, data)) this.#waiters.get(jobId)?.onEvent({ ...data, type: "progress" });
    });
  }

  /** Resolves with LOST too when the task is cancelled. */
  async wait(jobId: string, { onEvent, signal }: RenderTask): Promise<Outcome> {
    const cancel = (): void => this.#waiters.get(jobId)?.settle(LOST);
    signal.addEventListener("abort", cancel);
    try {
      return signal.aborted
        ? LOST
        : await new Promise((settle, reject) =>
            this.#waiters.set(jobId, { settle, reject, onEvent }),
          );
    } finally {
      this.#waiters.delete(jobId);
      signal.removeEventListener("abort", cancel);
    }
  }

  /** Finds the ends whose events were missed, and the jobs that Redis has lost. */
  async poll(): Promise<void> {
    const ask = async (jobId: string): Promise<void> => {
      const state = await this.#queue.getJobState(jobId);
      if (!["completed", "failed", "unknown"].includes(state)) return;
      const job = await this.#queue.getJob(jobId);
      if (job && state === "completed") this.#complete(jobId, job.returnvalue);
      else if (job && state === "failed") this.#fail(jobId, job.failedReason);
      else this.#waiters.get(jobId)?.settle(LOST);
    };
    await Promise.all([...this.#waiters.keys()].map(ask));
  }

  close(): Promise<void> {
    return this.#events.close();
  }

  #complete(jobId: string, value: unknown): void {
    const waiter = this.#waiters.get(jobId);
    if (v.is(OUTCOME, value)) waiter?.settle(value);
    else waiter?.reject(new EnvironmentError({ headline: "A worker gave a malformed answer." }));
  }

  #fail(jobId: string, reason: string): void {
    const headline = `The workers tried several times, and could not finish it: ${reason}`;
    this.#waiters.get(jobId)?.reject(new EnvironmentError({ headline }));
  }
}
