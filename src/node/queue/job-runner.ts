import { randomUUID } from "node:crypto";
import { readFile, rm } from "node:fs/promises";
import { join } from "node:path";
import type { Job } from "bullmq";
import * as v from "valibot";
import { ProblemError, UsageError } from "../../design/problems/problem.ts";
import type { PageEvent } from "../../protocol/render.ts";
import { EnvironmentError } from "../environment-error.ts";
import { packageManifest } from "../package-paths.ts";
import { writeWhole } from "../render/output-file.ts";
import type { StudioPool } from "../render/studio-pool.ts";
import { hashOf, putBlob } from "./blobs.ts";
import type { Connection } from "./connection.ts";
import { JOB, KEYS, LOST, SNAPSHOT } from "./jobs.ts";
import type { JobData, Outcome } from "./jobs.ts";
import { QueuedProject } from "./queued-project.ts";

interface OpenBatch {
  project: QueuedProject;
  withdrawn: AbortController;
}

const WITHDRAWAL_CHECK_MS = 1000;
const PROGRESS_EVERY_MS = 1000;

function refuse(headline: string, detail: string): Outcome {
  return { status: "failed", problem: { headline, detail } };
}

/**
 * Does a worker's jobs. A design's failure is an outcome, since every worker would meet it. It
 * rejects only with this machine's own trouble, and the queue then lets another try.
 */
export class JobRunner {
  readonly #redis: Connection;
  readonly #pool: StudioPool;
  readonly #allowsNetwork: boolean;
  readonly #batches = new Map<string, OpenBatch>();
  #isClosed = false;

  constructor(redis: Connection, pool: StudioPool, allowsNetwork: boolean) {
    this.#redis = redis;
    this.#pool = pool;
    this.#allowsNetwork = allowsNetwork;
    const tend = (): void => {
      if (this.#isClosed) return;
      setTimeout(() => void this.#dropEndedBatches().then(tend, tend), WITHDRAWAL_CHECK_MS).unref();
    };
    tend();
  }

  /** Ends the jobs that are under way, as lost. */
  close(): void {
    this.#isClosed = true;
    for (const { project, withdrawn } of this.#batches.values()) {
      withdrawn.abort();
      project.scratch.remove();
    }
  }

  async run(job: Job): Promise<Outcome> {
    const data: unknown = job.data;
    if (!v.is(JOB, data))
      return refuse("The job is malformed.", "Submit it with framewright render --queue.");
    const batch = this.#batches.get(data.batch) ?? (await this.#open(data.batch));
    if ("status" in batch) return batch;
    const { misses } = batch.project;
    const isVoid = (): boolean => batch.withdrawn.signal.aborted || batch.project.misses > misses;
    try {
      return await this.#render(job, data, batch, isVoid);
    } catch (error) {
      if (isVoid()) return LOST;
      if (error instanceof EnvironmentError || !(error instanceof ProblemError)) throw error;
      return { status: "failed", problem: error.problem, isUsage: error instanceof UsageError };
    }
  }

  async #open(id: string): Promise<OpenBatch | Outcome> {
    const text = await this.#redis.get(KEYS.batch(id));
    if (text === null || this.#isClosed) return LOST;
    const snapshot = v.parse(SNAPSHOT, JSON.parse(text));
    const { version } = packageManifest();
    if (snapshot.version !== version) {
      return refuse(
        `A worker runs Framewright ${version}, and the batch comes from ${snapshot.version}.`,
        "Install the same version on both.",
      );
    }
    if (!this.#allowsNetwork) snapshot.network = "none";
    if (!this.#batches.has(id)) {
      this.#batches.set(id, {
        project: new QueuedProject(this.#redis, snapshot),
        withdrawn: new AbortController(),
      });
    }
    return this.#batches.get(id)!;
  }

  async #render(
    job: Job,
    { batch, look, files, ...data }: JobData,
    { project, withdrawn }: OpenBatch,
    isVoid: () => boolean,
  ): Promise<Outcome> {
    const notices = new Set<string>();
    let playsMedia = false;
    let reportedAtMs = performance.now();
    const onEvent = (event: PageEvent): void => {
      if (event.type === "notice") return void notices.add(event.text);
      if (event.type === "playing") return void (playsMedia = true);
      if (performance.now() < reportedAtMs + PROGRESS_EVERY_MS) return;
      reportedAtMs = performance.now();
      job.updateProgress({ ...event }).catch(() => {});
    };
    const call = {
      ...data.call,
      look: look && (await readFile(await project.fetch(look), "utf8")),
    };
    const paths = new Map<string, string>();
    for (const [name, hash] of files) paths.set(name, await project.fetch(hash));

    const path = join(project.scratch.path, randomUUID());
    try {
      const frames = await writeWhole(path, (output) =>
        this.#pool.use(
          project,
          (studio) => studio.render(call, output, onEvent, (name) => paths.get(name)),
          withdrawn.signal,
        ),
      );
      if (isVoid()) return LOST;
      const hash = await hashOf({ path });
      const key = KEYS.result(job.id!, hash);
      await putBlob(this.#redis, key, { path });
      if (await this.#redis.exists(KEYS.batch(batch)))
        return { status: "done", hash, frames, notices: [...notices], playsMedia };
      await this.#redis.unlink(key);
      return LOST;
    } finally {
      await rm(path, { force: true });
    }
  }

  async #dropEndedBatches(): Promise<void> {
    for (const [id, { project, withdrawn }] of this.#batches) {
      if (await this.#redis.exists(KEYS.batch(id))) continue;
      this.#batches.delete(id);
      withdrawn.abort();
      await this.#pool.release(project);
      project.scratch.remove();
    }
  }
}
