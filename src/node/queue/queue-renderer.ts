import { randomUUID } from "node:crypto";
import { setTimeout as delay } from "node:timers/promises";
import { Queue } from "bullmq";
import * as v from "valibot";
import { ProblemError, UsageError } from "../../design/problems/problem.ts";
import type { NetworkPolicy } from "../../protocol/project.ts";
import type { RenderCall } from "../../protocol/render.ts";
import { EnvironmentError } from "../environment-error.ts";
import { onInterrupt } from "../exit-hooks.ts";
import { packageManifest } from "../package-paths.ts";
import type { FileSource } from "../publish/project-files.ts";
import type { Renderer, RenderTask } from "../render/renderer.ts";
import { Slots } from "../slots.ts";
import { getBlob, MissingBlob } from "./blobs.ts";
import type { Connection } from "./connection.ts";
import { JobWatch } from "./job-watch.ts";
import { KEEP_SECONDS, KEY_PREFIX, KEYS, OUTCOME, QUEUE_NAME } from "./jobs.ts";
import type { JobData, Snapshot } from "./jobs.ts";
import { promptly, promptlyOnceAborted } from "./patience.ts";
import { Uploads } from "./uploads.ts";

export interface QueueBatch {
  /** If not the usual queue. */
  queueName?: string;
  /** The built project. */
  files: Map<string, FileSource>;
  network: NetworkPolicy;
  /** The paths of the files that a call reads. */
  pathsOf: (call: RenderCall) => string[];
  onStatus: (text: string) => void;
}

const POLL_MS = 2000;
const RENEW_MS = 60 * 60_000;
/** For a worker that breaks down, and again for a job that Redis loses. */
const ATTEMPTS = 3;
/** Jobs in the queue. Few, so that batches take turns and a lost submitter leaves little behind. */
const JOBS_AHEAD = { least: 16, perSlot: 2 };
const DOWNLOADS_AT_ONCE = 8;
const JOB_OPTIONS = {
  attempts: ATTEMPTS,
  removeOnComplete: { age: KEEP_SECONDS },
  removeOnFail: { age: KEEP_SECONDS },
};

function openQueue(redis: Connection, name = QUEUE_NAME): Queue<JobData> {
  // The connection reports an outage.
  return new Queue<JobData>(name, { connection: redis, prefix: KEY_PREFIX }).on("error", () => {});
}

function slotsOf(queue: Queue<JobData>): Promise<number> {
  // Some hosted servers do not list their clients.
  return queue.getWorkersCount().catch(() => 1);
}

/** How many jobs the running workers take at once. */
export function countSlots(redis: Connection): Promise<number> {
  const queue = openQueue(redis);
  return slotsOf(queue).finally(() => queue.close());
}

/** Has the workers of a queue render one batch. Closing it, or Ctrl+C, withdraws what is left. */
export class QueueRenderer implements Renderer {
  readonly #id = randomUUID();
  readonly #redis: Connection;
  readonly #batch: QueueBatch;
  readonly #queue: Queue<JobData>;
  readonly #watch: JobWatch;
  readonly #uploads: Uploads;
  readonly #downloads = new Slots(DOWNLOADS_AT_ONCE);
  readonly #jobIds = new Set<string>();
  readonly #withdrawn = new AbortController();
  readonly #forgetHook = onInterrupt(() => this.#withdraw());
  /** Resolves once Redis holds the project. It is replaced when Redis has lost something. */
  #published: Promise<void> | null = null;
  #lastJob = 0;
  #slots = 0;

  static async open(redis: Connection, batch: QueueBatch): Promise<QueueRenderer> {
    const renderer = new QueueRenderer(redis, batch);
    const hasCounted = await promptly(renderer.#countSlots()).then(
      () => true,
      () => false,
    );
    if (hasCounted && renderer.#slots === 0)
      batch.onStatus("No worker is running yet. Start one with framewright worker --queue <url>");
    void renderer.#tend();
    return renderer;
  }

  private constructor(redis: Connection, batch: QueueBatch) {
    this.#redis = redis;
    this.#batch = batch;
    this.#queue = openQueue(redis, batch.queueName);
    this.#watch = new JobWatch(this.#queue, redis);
    this.#uploads = new Uploads(redis);
  }

  /** More than there are slots, so that a slow or lost worker holds up little. */
  get shares(): number {
    return Math.max(1, this.#slots) * JOBS_AHEAD.perSlot;
  }

  get tasksAtOnce(): number {
    return Math.max(JOBS_AHEAD.least, this.#slots * JOBS_AHEAD.perSlot);
  }

  render(task: RenderTask): Promise<number> {
    return promptlyOnceAborted(this.#render(task), task.signal);
  }

  /** What a silent Redis still holds of the batch expires by itself. */
  async close(): Promise<void> {
    await promptly(this.#withdraw()).catch(() => {});
    this.#forgetHook();
    await promptly(Promise.all([this.#watch.close(), this.#queue.close()])).catch(() => {});
  }

  async #render(task: RenderTask): Promise<number> {
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      const published = (this.#published ??= this.#publish());
      await published.catch((error: unknown) => {
        if (this.#published === published) this.#published = null;
        throw error;
      });
      const frames = await this.#runJob(task);
      if (frames !== null) return frames;
      task.signal.throwIfAborted();
      if (this.#published !== published) continue;
      this.#uploads.forget();
      this.#published = null;
    }
    throw new EnvironmentError({
      headline: "Redis keeps losing the job or its files.",
      detail: "Give it more memory, and set its maxmemory-policy to noeviction.",
    });
  }

  /** Resolves with null where Redis has lost something, or the task was cancelled. */
  async #runJob(task: RenderTask): Promise<number | null> {
    const { path, onEvent, signal } = task;
    const { look: text, ...call } = task.call;
    const [look] = await this.#uploads.put(text === undefined ? [] : [["look", { text }]]);
    const files = await this.#uploads.put(
      (call.limits ? [] : this.#batch.pathsOf(call)).map((name) => [name, { path: name }]),
    );
    await this.#holdIfWithdrawn();
    const jobId = `${this.#id}-${++this.#lastJob}`;
    this.#jobIds.add(jobId);
    try {
      await this.#queue.add(
        call.design,
        { batch: this.#id, call, look: look?.[1], files },
        { ...JOB_OPTIONS, jobId },
      );
      const outcome = await this.#watch.wait(jobId, task);
      if (outcome.status === "lost") return null;
      if (outcome.status === "failed" && outcome.isUsage)
        throw new UsageError(outcome.problem.headline, outcome.problem.detail);
      if (outcome.status === "failed") throw new ProblemError(outcome.problem);
      const { hash, notices, frames } = outcome;
      await this.#downloads.run(() =>
        getBlob(this.#redis, KEYS.result(jobId, hash), hash, path, signal),
      );
      for (const text of notices) onEvent({ type: "notice", text });
      if (outcome.playsMedia) onEvent({ type: "playing" });
      onEvent({ type: "progress", doneFrames: frames, totalFrames: frames, secondsLeft: 0 });
      return frames;
    } catch (error) {
      if (error instanceof MissingBlob) return null;
      throw error;
    } finally {
      await this.#remove(jobId);
    }
  }

  /** After Ctrl+C the process is about to end, and must submit nothing more. */
  async #holdIfWithdrawn(): Promise<void> {
    if (this.#withdrawn.signal.aborted) await new Promise(() => {});
  }

  async #publish(): Promise<void> {
    const { files, network } = this.#batch;
    const snapshot: Snapshot = {
      version: packageManifest().version,
      network,
      files: await this.#uploads.put(files),
    };
    await this.#holdIfWithdrawn();
    await this.#redis.set(KEYS.batch(this.#id), JSON.stringify(snapshot), "EX", KEEP_SECONDS);
  }

  /** A job that is being worked on stays; its worker drops it when the batch is withdrawn. */
  async #remove(jobId: string): Promise<void> {
    const outcome: unknown = (await this.#queue.getJob(jobId))?.returnvalue;
    if (v.is(OUTCOME, outcome) && outcome.status === "done")
      await this.#redis.unlink(KEYS.result(jobId, outcome.hash));
    if (await this.#queue.remove(jobId)) this.#jobIds.delete(jobId);
  }

  async #withdraw(): Promise<void> {
    this.#withdrawn.abort();
    await Promise.all([
      this.#redis.del(KEYS.batch(this.#id)),
      ...[...this.#jobIds].map((jobId) => this.#remove(jobId)),
    ]);
  }

  async #countSlots(): Promise<void> {
    this.#slots = await slotsOf(this.#queue);
  }

  async #tend(): Promise<void> {
    const { signal } = this.#withdrawn;
    for (let renewedAtMs = Date.now(); !signal.aborted;) {
      try {
        await delay(POLL_MS, null, { signal });
        await Promise.all([this.#countSlots(), this.#watch.poll()]);
        if (Date.now() < renewedAtMs + RENEW_MS) continue;
        renewedAtMs = Date.now();
        await Promise.all([
          this.#redis.expire(KEYS.batch(this.#id), KEEP_SECONDS),
          this.#uploads.renew(),
        ]);
      } catch {
        // The next round asks again, and a job that needs what has gone brings it back.
      }
    }
  }
}
