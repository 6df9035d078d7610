import { setMaxListeners } from "node:events";
import { DEFAULT_FRAME_RATE, DEFAULT_SEED } from "../../design/manifest/manifest.ts";
import { UsageError } from "../../design/problems/problem.ts";
import { quote } from "../../design/problems/wording.ts";
import type { DesignCall } from "../../protocol/render.ts";
import { keepingNodeEnv } from "../node-env.ts";
import { DesignVersion } from "../project/design-version.ts";
import { ProjectFolder } from "../project/project.ts";
import type { Renderer } from "../render/renderer.ts";
import { StudioPool } from "../render/studio-pool.ts";
import { sweepTempFolders } from "../temp-folder.ts";
import { checkDesign } from "./check-design.ts";
import { FramewrightError, toFramewrightError } from "./error.ts";
import {
  concurrencyOf,
  isOn,
  knownOptions,
  queueUrlOf,
  textOf,
  timeoutMsOf,
} from "./option-values.ts";
import type { Options } from "./option-values.ts";
import { readRenderRequest, RENDER_OPTIONS } from "./render-request.ts";
import type { RenderRequest } from "./render-request.ts";
import { runRender } from "./render-run.ts";
import type {
  CheckOptions,
  CheckResult,
  DesignInfo,
  Project,
  ProjectOptions,
  RenderOptions,
} from "./types.ts";

interface Control {
  signal: AbortSignal;
  /** Wraps a caller's callback, so that what it throws ends the call. */
  guard: <Value>(listener?: (value: Value) => void) => (value: Value) => void;
}

/** What a project needs in order to render for strangers. */
export interface Serving {
  /** Its own line decides who renders when, and needs this many pages at most. */
  pages: number;
  mostBrowserBytes: number;
}

function defaultCall(design: string, options: Options): DesignCall {
  return { design, inputs: [], preset: null, seed: DEFAULT_SEED, timeoutMs: timeoutMsOf(options) };
}

function closedError(): FramewrightError {
  return new FramewrightError("usage", { headline: "The project is closed." });
}

export class OpenProject {
  readonly #folder: ProjectFolder;
  readonly #options: ProjectOptions;
  readonly #serving: Serving | undefined;
  /** By whether their browser uses the GPU. */
  readonly #pools = new Map<boolean, StudioPool>();
  readonly #versions = new Map<string, DesignVersion>();
  readonly #calls = new Map<AbortController, Promise<unknown>>();
  #closed: Promise<void> | null = null;

  constructor(folder: ProjectFolder, options: ProjectOptions, serving?: Serving) {
    this.#serving = serving;
    this.#folder = folder;
    this.#options = options;
  }

  designNames(): string[] {
    return this.#folder.listDesigns();
  }

  /** Starts the browser, unless it runs. */
  async launch(): Promise<void> {
    await (await this.#pool()).launch();
  }

  designs(): Promise<DesignInfo[]> {
    return this.#call(undefined, async ({ signal }) => {
      const pool = await this.#pool();
      const describe = async (name: string): Promise<DesignInfo> => {
        try {
          const version = this.versionOf(name);
          const call = defaultCall(name, {});
          version.manifest ??= await pool.use(
            version,
            (studio) => studio.describe(call, () => {}),
            signal,
          );
          const { inputs, presets, frameRate } = structuredClone(version.manifest);
          return { name, inputs, presets, frameRate };
        } catch (error) {
          const { code, message } = toFramewrightError(error);
          if (code !== "design") throw error;
          return { name, inputs: [], presets: [], frameRate: DEFAULT_FRAME_RATE, error: message };
        }
      };
      const described = this.designNames().map(describe);
      // None may still be at work when the call ends, or `close` would miss its page.
      await Promise.allSettled(described);
      return Promise.all(described);
    });
  }

  render(design: string, given: RenderOptions = {}): Promise<object> {
    return this.#call(given, async ({ signal, guard }) => {
      const { concurrency, queue } = this.#options;
      const own = knownOptions<RenderOptions>(given, RENDER_OPTIONS);
      const options = {
        ...own,
        concurrency: own.concurrency ?? concurrency,
        queue: own.queue ?? queue,
      };
      const notices = new Set<string>();
      const onNotice = (text: string): void => {
        if (!notices.has(text)) guard(given.onNotice)(text);
        notices.add(text);
      };
      const request = await readRenderRequest(design, options, onNotice);
      const version = this.versionOf(design);
      const result = await runRender({
        ...request,
        options,
        version,
        pool: await this.#pool(own),
        signal,
        onNotice,
        onProgress: guard(given.onProgress),
        onRowProgress: guard(given.onRowProgress),
        onRowError: guard(given.onRowError),
        onStatus: guard(given.onStatus),
      });
      return { ...result, notices: [...notices] };
    });
  }

  /** For a server, which has read the request. Resolves with the notices. */
  renderRequest(
    request: RenderRequest,
    given: AbortSignal,
    rendererFor?: (version: DesignVersion) => Renderer,
  ): Promise<string[]> {
    return this.#call({ signal: given }, async ({ signal }) => {
      const notices = new Set<string>();
      const version = this.versionOf(request.call.design);
      const ignore = (): void => {};
      await runRender({
        ...request,
        options: {},
        version,
        renderer: rendererFor?.(version),
        pool: await this.#pool(),
        signal,
        onNotice: (text) => void notices.add(text),
        onProgress: ignore,
        onRowProgress: ignore,
        onRowError: ignore,
        onStatus: ignore,
      });
      return [...notices];
    });
  }

  check(design: string, given: CheckOptions = {}): Promise<CheckResult> {
    return this.#call(given, async ({ signal }) => {
      const options = knownOptions<CheckOptions>(given, { timeout: 1, diff: 1, signal: 1 });
      const [call, diff] = [defaultCall(design, options), textOf(options, "diff")];
      const version = this.versionOf(design);
      const pool = await this.#pool();
      // A check resizes its page, so no render gets that page afterwards.
      return pool.use(
        version,
        (studio) => checkDesign(studio, call, diff).finally(() => studio.close()),
        signal,
      );
    });
  }

  close(): Promise<void> {
    this.#closed ??= Promise.allSettled(this.#calls.values()).then(async () => {
      for (const pool of this.#pools.values()) await pool.close();
    });
    for (const controller of this.#calls.keys()) controller.abort(closedError());
    return this.#closed;
  }

  /** Rejects with the reason of an abort, or else with a FramewrightError. */
  async #call<Value>(
    given: Pick<RenderOptions, "signal"> | undefined,
    work: (control: Control) => Promise<Value>,
  ): Promise<Value> {
    if (this.#closed) throw closedError();
    const own = new AbortController();
    const outer = given?.signal instanceof AbortSignal ? [given.signal] : [];
    const signal = AbortSignal.any([own.signal, ...outer]);
    signal.throwIfAborted();
    // Each row of a batch listens, and past ten Node would print a warning.
    setMaxListeners(0, signal);
    const guard: Control["guard"] = (listener) => (value) => {
      try {
        if (!signal.aborted && this.#calls.has(own)) listener?.(value);
      } catch (error) {
        own.abort(error);
      }
    };
    const working = Promise.resolve({ signal, guard }).then(work);
    this.#calls.set(own, working);
    try {
      return await working;
    } catch (error) {
      signal.throwIfAborted();
      throw toFramewrightError(error);
    } finally {
      this.#calls.delete(own);
    }
  }

  async #pool({ gpu }: Options = {}): Promise<StudioPool> {
    const { concurrency, onNotice } = this.#options;
    const usesGpu = isOn({ gpu: gpu ?? this.#options.gpu }, "gpu");
    const pool =
      this.#pools.get(usesGpu) ??
      new StudioPool(
        this.#serving?.pages ?? concurrencyOf({ concurrency }, "still"),
        { usesGpu, onNotice },
        this.#serving?.mostBrowserBytes,
      );
    this.#pools.set(usesGpu, pool);
    await pool.ping();
    return pool;
  }

  versionOf(design: string): DesignVersion {
    this.#folder.entryOf(design);
    const known = this.#versions.get(design);
    if (known?.isCurrent()) return known;
    if (known) for (const pool of this.#pools.values()) void pool.release(known);
    const version = new DesignVersion(this.#folder);
    this.#versions.set(design, version);
    return version;
  }
}

export async function open(path: unknown, given: ProjectOptions): Promise<Project> {
  if (typeof path !== "string")
    throw new UsageError(`The project cannot be ${quote(path)}.`, "Give the path of its folder.");
  const options = knownOptions<ProjectOptions>(given, {
    concurrency: 1,
    queue: 1,
    gpu: 1,
    onNotice: 1,
  });
  // So that a wrong option is refused here, and not by the first render.
  concurrencyOf(options, "still");
  queueUrlOf(options);
  isOn(options, "gpu");
  const folder = await keepingNodeEnv(() => ProjectFolder.open(path));
  sweepTempFolders();
  return new OpenProject(folder, { ...given }) as Project;
}
