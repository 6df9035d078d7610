import { EnvironmentError } from "../environment-error.ts";
import type { DesignVersion } from "../project/design-version.ts";
import type { Renderer } from "../render/renderer.ts";
import { connect } from "./connection.ts";
import type { Connection } from "./connection.ts";
import { STILL_QUEUE_NAME } from "./jobs.ts";
import { promptly, silenceError } from "./patience.ts";
import { countSlots, QueueRenderer } from "./queue-renderer.ts";

interface Batch {
  version: DesignVersion;
  renderer: Promise<QueueRenderer>;
  jobs: number;
  /** Jobs that are under way, and one more while it takes new ones. */
  holds: number;
  idle?: NodeJS.Timeout;
}

/** A worker keeps a batch's page, and every look that it has been sent, until the batch ends. */
const BATCH = { mostJobs: 200, mostIdleMs: 10 * 60_000 };

/** A server's stills. Those of one design go as one long batch, so that workers stay warm. */
export class StillQueue {
  readonly #redis: Connection;
  readonly #onStatus: (text: string) => void;
  readonly #batches = new Map<string, Batch>();

  static async open(url: URL, onStatus: (text: string) => void): Promise<StillQueue> {
    return new StillQueue(await connect(url, onStatus), onStatus);
  }

  private constructor(redis: Connection, onStatus: (text: string) => void) {
    this.#redis = redis;
    this.#onStatus = onStatus;
  }

  async assertReady(): Promise<void> {
    this.#assertConnected();
    if ((await promptly(countSlots(this.#redis))) === 0)
      throw new EnvironmentError({ headline: "The queue has no worker." });
  }

  readonly rendererFor = (version: DesignVersion): Renderer => {
    return {
      shares: 1,
      tasksAtOnce: 1,
      render: async (task) => {
        this.#assertConnected();
        const { design } = task.call;
        const batch = this.#batchFor(design, version);
        batch.jobs++;
        batch.holds++;
        batch.idle?.refresh();
        try {
          return await (await batch.renderer).render(task);
        } finally {
          void this.#letGo(batch);
        }
      },
    };
  };

  async close(): Promise<void> {
    const ends = [...this.#batches].map(([design, batch]) => this.#end(design, batch));
    if (this.#redis.status === "ready") await promptly(Promise.all(ends)).catch(() => {});
    this.#redis.disconnect();
  }

  #assertConnected(): void {
    if (this.#redis.status !== "ready") throw silenceError();
  }

  #batchFor(design: string, version: DesignVersion): Batch {
    const known = this.#batches.get(design);
    if (known?.version === version && known.jobs < BATCH.mostJobs) return known;
    if (known) void this.#end(design, known);
    const batch: Batch = { version, renderer: this.#open(design, version), jobs: 0, holds: 1 };
    const end = (): void => void this.#end(design, batch);
    batch.idle = setTimeout(end, BATCH.mostIdleMs).unref();
    batch.renderer.catch(end);
    this.#batches.set(design, batch);
    return batch;
  }

  async #open(design: string, version: DesignVersion): Promise<QueueRenderer> {
    return QueueRenderer.open(this.#redis, {
      queueName: STILL_QUEUE_NAME,
      files: await version.files(design),
      network: version.project.statedNetwork ?? "none",
      pathsOf: () => [],
      onStatus: this.#onStatus,
    });
  }

  async #end(design: string, batch: Batch): Promise<void> {
    if (this.#batches.get(design) !== batch) return;
    this.#batches.delete(design);
    clearTimeout(batch.idle);
    await this.#letGo(batch);
  }

  async #letGo(batch: Batch): Promise<void> {
    if (--batch.holds === 0) await batch.renderer.then((open) => open.close()).catch(() => {});
  }
}
