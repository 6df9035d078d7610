import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import type { Manifest } from "../../design/manifest/manifest.ts";
import { formatOf } from "../../design/output/formats.ts";
import type { PageEvent, RenderCall } from "../../protocol/render.ts";
import { withRows } from "../batch/page-rows.ts";
import { openTable, pathsOf } from "../batch/row-tasks.ts";
import type { TableFile } from "../batch/row-tasks.ts";
import { runBatch } from "../batch/run-batch.ts";
import type { DesignVersion } from "../project/design-version.ts";
import { LocalRenderer } from "../render/local-renderer.ts";
import { assertWritable, sweepParts } from "../render/output-file.ts";
import type { Renderer } from "../render/renderer.ts";
import { renderSplit } from "../render/split.ts";
import type { StudioPool } from "../render/studio-pool.ts";
import { scratchFolder } from "../scratch-folder.ts";
import { tempFolder } from "../temp-folder.ts";
import type { BatchResult } from "./error.ts";
import { readInputs, readSound, withListFiles, withSheet } from "./input-options.ts";
import type { Options } from "./option-values.ts";
import { withProfile } from "./profile-option.ts";
import type { RenderRequest } from "./render-request.ts";
import type { RenderOptions, RenderResult } from "./types.ts";

type Listeners = {
  [Name in keyof RenderOptions as Extract<Name, `on${string}`>]-?: NonNullable<RenderOptions[Name]>;
};

export interface RenderJob extends RenderRequest, Listeners {
  options: Options;
  version: DesignVersion;
  pool: StudioPool;
  /** Where the file is rendered, whatever `queue` says. */
  renderer?: Renderer | undefined;
  signal: AbortSignal;
}

type FileResult = Omit<RenderResult, "notices"> & { bytes?: Uint8Array };

/** One call of `render`: a file or a batch, here or on a queue. */
class RenderRun {
  readonly #job: RenderJob;
  readonly #local: LocalRenderer;
  readonly #closers: (() => unknown)[] = [];

  constructor(job: RenderJob) {
    this.#job = job;
    this.#local = new LocalRenderer(job.pool, job.version, job.concurrency, job.signal);
  }

  async renderFile(): Promise<FileResult> {
    const { out, data, sheet, queue, skipsExisting, signal } = this.#job;
    const { id, mimeType } = formatOf(this.#job.call.format);
    if (out !== undefined) {
      sweepParts([out]);
      if (skipsExisting && existsSync(out)) return { frames: 0, parts: 0, skipped: true, mimeType };
      await assertWritable(out);
    }
    const table = data === undefined ? null : await openTable(data, sheet);
    const openQueue = queue && !this.#job.renderer && (await this.#connect(queue));
    const own = await this.#readCall();
    const path = out ?? join(this.#scratchFolder(), `out.${id}`);
    const call = table ? await this.#withRows(own, table, path) : own;
    const task = { call, path, onEvent: this.#onEvent, signal };
    const renderer = openQueue
      ? await openQueue(await this.#describe(own))
      : (this.#job.renderer ?? this.#local);
    const rendered = await renderSplit(this.#local, renderer, task, renderer.shares);
    const result = { ...rendered, skipped: false, mimeType };
    return out === undefined ? { ...result, bytes: await readFile(path) } : result;
  }

  async renderBatch(data: string): Promise<BatchResult> {
    const { out, queue } = this.#job;
    const table = await openTable(data, this.#job.sheet);
    const openQueue = queue && (await this.#connect(queue));
    const call = await this.#readCall();
    const manifest = await this.#describe(call);
    const local = this.#local;
    const openRenderer = (): Promise<Renderer> => openQueue?.(manifest) ?? Promise.resolve(local);
    return runBatch({ ...this.#job, call, manifest, table, pattern: out!, local, openRenderer });
  }

  async #withRows(call: RenderCall, table: TableFile, path: string): Promise<RenderCall> {
    const manifest = await this.#describe(call);
    return withRows({ ...this.#job, call, manifest, table, local: this.#local }, path);
  }

  async close(): Promise<void> {
    for (const close of this.#closers.reverse()) await close();
  }

  async #readCall(): Promise<RenderCall> {
    const { options, version, data, sheet } = this.#job;
    if (this.#job.call.limits) return this.#job.call;
    const call = await withProfile(this.#job.call, options, this.#scratchFolder);
    const bare = { ...call, inputs: [], sound: undefined, preset: null, look: undefined };
    const describe = async (): Promise<Manifest> =>
      (version.manifest ??= await this.#describe(bare));
    const inputs = await readInputs(options, describe, this.#scratchFolder);
    const all = await withListFiles([...call.inputs, ...inputs], describe);
    const isForInputs = sheet !== undefined && data === undefined;
    const sound = await readSound(options, this.#scratchFolder);
    return { ...call, sound, inputs: isForInputs ? withSheet(all, await describe(), sheet) : all };
  }

  /** Connects now, so that a wrong URL is found before any work. Nothing is submitted yet. */
  async #connect(url: URL): Promise<(manifest: Manifest) => Promise<Renderer>> {
    const { version, call, onStatus } = this.#job;
    const [{ connect }, { QueueRenderer }] = await Promise.all([
      import("../queue/connection.ts"),
      import("../queue/queue-renderer.ts"),
    ]);
    const redis = await connect(url, onStatus);
    this.#closers.push(() => redis.disconnect());
    return async (manifest) => {
      const renderer = await QueueRenderer.open(redis, {
        files: await version.files(call.design),
        network: version.project.statedNetwork ?? "none",
        pathsOf: (sent) => pathsOf(manifest, sent),
        onStatus,
      });
      this.#closers.push(() => renderer.close());
      return renderer;
    };
  }

  /** Rejects where the design does not take the call's inputs. */
  #describe(call: RenderCall): Promise<Manifest> {
    return this.#local.use((studio) => studio.describe(call, this.#onEvent));
  }

  readonly #scratchFolder = (): string => {
    const { path, remove } = scratchFolder(join(tempFolder(), "render-"));
    this.#closers.push(remove);
    return path;
  };

  readonly #onEvent = (event: PageEvent): void => {
    if (event.type === "notice") return this.#job.onNotice(event.text);
    if (event.type === "playing") return;
    const { type: _, ...progress } = event;
    this.#job.onProgress(progress);
  };
}

export async function runRender(job: RenderJob): Promise<FileResult | BatchResult> {
  const run = new RenderRun(job);
  try {
    const { data, out, areRowsPages } = job;
    if (data !== undefined && !areRowsPages) return await run.renderBatch(data);
    const file = await run.renderFile();
    if (!areRowsPages || out === undefined) return file;
    const [written, skipped] = file.skipped ? [[], [out]] : [[out], []];
    return { written, skipped, failed: [], pages: file.frames };
  } finally {
    await run.close();
  }
}
