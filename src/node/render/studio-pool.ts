import { toProblem } from "../../design/problems/problem.ts";
import type { Site } from "../server/site.ts";
import { Slots } from "../slots.ts";
import { browserBytes } from "./browser-memory.ts";
import type { Chromium } from "./devtools/chromium.ts";
import { HeadlessStudio } from "./headless-studio.ts";
import { BrowserError, launchBrowser } from "./launch-browser.ts";
import type { BrowserSettings } from "./launch-browser.ts";

interface Lane {
  site: Site;
  browser: Promise<Chromium>;
  studio: HeadlessStudio;
  jobs: number;
}

/** A new page after this many keeps memory flat, whatever a design or the browser leaks. */
const JOBS_PER_PAGE = 200;
/** A small pool still keeps this many, so that calls which take turns among designs stay warm. */
const FEWEST_PAGES_KEPT = 4;

const WEIGH_EVERY_MS = 5000;

/** Pages of one browser, each with processes of its own, kept open from job to job. */
export class StudioPool {
  readonly #slots: Slots;
  readonly #settings: BrowserSettings;
  readonly #mostIdle: number;
  readonly #idle: Lane[] = [];
  readonly #busy = new Set<Lane>();
  readonly #mostBytes: number | undefined;
  #browser: Promise<Chromium> | null = null;
  /** It has grown too large, and closes with its last job. */
  #retiring: Promise<Chromium> | null = null;
  #weighedAtMs = -Infinity;

  /** A browser that grows past `mostBytes` is replaced. */
  constructor(size: number, settings: BrowserSettings = {}, mostBytes?: number) {
    this.#mostBytes = mostBytes;
    this.#settings = settings;
    this.#slots = new Slots(size);
    this.#mostIdle = Math.max(size, FEWEST_PAGES_KEPT);
  }

  /** Starts the browser, unless it runs. */
  launch(): Promise<Chromium> {
    if (this.#browser) return this.#browser;
    const launched = (this.#browser = launchBrowser(this.#settings));
    const forget = (): void => {
      if (this.#browser === launched) this.#browser = null;
    };
    launched.then(({ session }) => session.once("end", forget), forget);
    return launched;
  }

  /** Waits for a free page. `signal` ends the work by closing it. */
  use<Value>(
    site: Site,
    work: (studio: HeadlessStudio) => Promise<Value>,
    signal?: AbortSignal,
  ): Promise<Value> {
    return this.#slots.run(async () => {
      signal?.throwIfAborted();
      const lane = this.#take(site);
      this.#busy.add(lane);
      const stop = (): void => void lane.studio.close();
      signal?.addEventListener("abort", stop);
      try {
        const value = await work(lane.studio);
        signal?.throwIfAborted();
        return value;
      } catch (error) {
        signal?.throwIfAborted();
        // A page that was still opening, or a write in progress, tells of the death in its own words.
        if (error instanceof BrowserError || (await lane.browser).session.isOpen) throw error;
        throw new BrowserError({ headline: `The browser stopped: ${toProblem(error).headline}` });
      } finally {
        signal?.removeEventListener("abort", stop);
        await this.#putBack(lane);
      }
    }, signal);
  }

  /** Finds out whether the browser died while it was idle, so that the next job starts another. */
  async ping(): Promise<void> {
    await this.#idle.at(-1)?.studio.ping();
  }

  /** Closes the idle pages of a site that has no more jobs. */
  async release(site: Site): Promise<void> {
    const lanes = this.#idle.filter((lane) => lane.site === site);
    await Promise.all(lanes.map(({ studio }) => studio.close()));
  }

  async close(): Promise<void> {
    for (const browser of [this.#browser, this.#retiring])
      await (await browser?.catch(() => null))?.close();
    await Promise.all(this.#idle.splice(0).map(({ studio }) => studio.close()));
  }

  async #putBack(lane: Lane): Promise<void> {
    this.#busy.delete(lane);
    const isFit = lane.studio.isOpen && lane.browser === this.#browser;
    if (++lane.jobs < JOBS_PER_PAGE && isFit) this.#idle.push(lane);
    else await lane.studio.close();
    if (this.#idle.length > this.#mostIdle) await this.#idle.shift()!.studio.close();
    // A browser that fails to answer is dead, and is forgotten as such.
    this.#replaceIfGrown().catch(() => {});
  }

  async #replaceIfGrown(): Promise<void> {
    const browser = this.#browser;
    const isDue = performance.now() >= this.#weighedAtMs + WEIGH_EVERY_MS;
    if (this.#mostBytes !== undefined && browser && isDue && !this.#retiring) {
      this.#weighedAtMs = performance.now();
      const bytes = await browserBytes(await browser);
      if (bytes > this.#mostBytes && browser === this.#browser) {
        [this.#retiring, this.#browser] = [browser, null];
        const megabytes = Math.round(bytes / 2 ** 20);
        this.#settings.onNotice?.(`The browser has grown to ${megabytes} MB, and is replaced.`);
        await Promise.all(this.#idle.splice(0).map(({ studio }) => studio.close()));
      }
    }
    const retiring = this.#retiring;
    if (!retiring || [...this.#busy].some((lane) => lane.browser === retiring)) return;
    await (await retiring).close();
    if (this.#retiring === retiring) this.#retiring = null;
  }

  #take(site: Site): Lane {
    const index = this.#idle.findIndex((lane) => lane.site === site && lane.studio.isOpen);
    if (index >= 0) return this.#idle.splice(index, 1)[0]!;
    const browser = this.launch();
    const studio = new HeadlessStudio(site, { browser, keepsSandbox: true });
    return { site, browser, studio, jobs: 0 };
  }
}
