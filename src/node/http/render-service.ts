import { createHash } from "node:crypto";
import { rename } from "node:fs/promises";
import { join } from "node:path";
import type { Format } from "../../design/output/formats.ts";
import type { CallLimits } from "../../protocol/render.ts";
import { FramewrightError } from "../api/error.ts";
import { readLookAndSeed } from "../api/look-option.ts";
import { OpenProject } from "../api/project.ts";
import { readRenderRequest } from "../api/render-request.ts";
import type { DesignInfo } from "../api/types.ts";
import type { ProjectFolder } from "../project/project.ts";
import type { StillQueue } from "../queue/still-queue.ts";
import { scratchFolder } from "../scratch-folder.ts";
import { tempFolder } from "../temp-folder.ts";
import type { LookBody } from "./look-body.ts";
import { RenderCache, unlessAborted } from "./render-cache.ts";
import type { Lease, Make } from "./render-cache.ts";
import { RenderLine } from "./render-line.ts";
import type { LineOptions } from "./render-line.ts";

export interface ServiceOptions extends LineOptions {
  limits: CallLimits;
  cacheBytes: number;
  mostBrowserBytes: number;
  timeoutSeconds: number;
  gpu: boolean;
  queue: URL | undefined;
  onStatus: (text: string) => void;
}

export interface Order {
  design: string;
  format: Format;
  options: Record<string, unknown>;
  /** The service removes it. */
  body: LookBody | null;
}

function sha256(text: string): string {
  return createHash("sha256").update(text).digest("hex");
}

/** Renders for callers who are strangers: within limits, in turn, and each file only once. */
export class RenderService {
  readonly scratch = scratchFolder(join(tempFolder(), "serve-"));

  readonly #options: ServiceOptions;
  readonly #project: OpenProject;
  readonly #stillQueue: StillQueue | undefined;
  readonly #line: RenderLine;
  readonly #cache: RenderCache;
  #listing: Promise<DesignInfo[]> | null = null;

  /** Rejects where there is no browser, or Redis does not answer. */
  static async open(folder: ProjectFolder, options: ServiceOptions): Promise<RenderService> {
    const { queue, onStatus } = options;
    const stillQueue =
      queue && (await (await import("../queue/still-queue.ts")).StillQueue.open(queue, onStatus));
    const service = new RenderService(folder, options, stillQueue);
    await service.#project.launch().catch(async (error: unknown) => {
      await service.close();
      throw error;
    });
    return service;
  }

  private constructor(folder: ProjectFolder, options: ServiceOptions, stillQueue?: StillQueue) {
    const { mostBrowserBytes, gpu, onStatus } = options;
    this.#options = options;
    this.#stillQueue = stillQueue;
    this.#line = new RenderLine(options);
    this.#cache = new RenderCache(this.scratch.path, options.cacheBytes);
    this.#project = new OpenProject(
      folder,
      { gpu, onNotice: onStatus },
      { mostBrowserBytes, pages: this.#line.width },
    );
  }

  designs(): Promise<DesignInfo[]> {
    return (this.#listing ??= this.#project.designs().finally(() => (this.#listing = null)));
  }

  /** Rejects with the reason why it cannot render. */
  async assertReady(): Promise<void> {
    await this.#stillQueue?.assertReady();
    await this.#project.launch();
  }

  async render(order: Order, signal: AbortSignal): Promise<Lease & { etag: string }> {
    const { design, format, options, body } = order;
    let making: Promise<unknown> = Promise.resolve();
    const make: Make = (path, unwanted) => (making = this.#make(order, path, unwanted));
    try {
      const version = this.#project.versionOf(design);
      const request = JSON.stringify([design, format.id, options, body?.hash]);
      const lease = await this.#cache.get(sha256(`${version.id} ${request}`), make, signal);
      const code = (await version.bundles.get(design)).version;
      return {
        ...lease,
        etag: `"${sha256(`${code} ${request} ${lease.file.hash}`).slice(0, 32)}"`,
      };
    } finally {
      // Other callers may still wait for what is made of it.
      void Promise.allSettled([making]).then(() => body?.remove().catch(() => {}));
    }
  }

  async close(): Promise<void> {
    await this.#project.close();
    await this.#stillQueue?.close();
    this.scratch.remove();
  }

  async #make(order: Order, path: string, signal: AbortSignal): Promise<string[]> {
    const { design, format, body } = order;
    const { limits, queue, timeoutSeconds: timeout } = this.#options;
    const out = `${path}.${format.id}`;
    // A wrong option is refused without a wait. The look stays on disk until its turn.
    const options = { ...order.options, out, timeout, queue, concurrency: 1 };
    const request = await readRenderRequest(design, options);
    const isLong = format.kind === "video" || "range" in options;
    const stillQueue = isLong ? undefined : this.#stillQueue;
    const work = async (): Promise<string[]> => {
      const look =
        body && (await readLookAndSeed(design, { ...options, look: await body.read() }, () => {}));
      const call = { ...request.call, ...look, limits };
      const notices = await this.#withRetry(() =>
        this.#project.renderRequest({ ...request, call }, signal, stillQueue?.rendererFor),
      );
      await rename(out, path);
      return notices;
    };
    // A render that waits for Redis is slow to heed its signal.
    return this.#line.run({ design, isLong }, () => unlessAborted(work(), signal), signal);
  }

  /** A browser that has died is replaced, and the caller need not know. */
  async #withRetry(render: () => Promise<string[]>): Promise<string[]> {
    try {
      return await render();
    } catch (error) {
      if (!(error instanceof FramewrightError) || error.code !== "environment") throw error;
      this.#options.onStatus(`Trying once more: ${error.problem.headline}`);
      return render();
    }
  }
}
