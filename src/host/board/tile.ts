import { shallow } from "zustand/vanilla/shallow";
import type { Size } from "../../design/limits.ts";
import type { Look } from "../../design/look/look.ts";
import type { SeekMode } from "../../design/manifest/manifest.ts";
import { ProblemError, toProblem } from "../../design/problems/problem.ts";
import type { Problem } from "../../design/problems/problem.ts";
import type { Samples } from "../../protocol/requests.ts";
import { checkLook } from "../composition.ts";
import type { Composition } from "../composition.ts";
import { displayScaleAt } from "../iframe/display-scale.ts";
import { Sandbox } from "../iframe/sandbox.ts";
import type { SandboxOptions } from "../iframe/sandbox.ts";

export interface TileOptions {
  /** Gets the tile's iframe, at the picture's real size. */
  mount: HTMLElement;
  onPicture: (size: Size, frame: number) => void;
  /** Null once the tile shows its look whole again. */
  onProblem: (problem: Problem | null) => void;
}

/** What the board asks of all its tiles. */
export interface Wish extends Pick<SandboxOptions, "watchdog" | "signal"> {
  composition: Composition;
  frame: number;
  seek: SeekMode;
}

/** All that decides a tile's frames. */
interface Source {
  version: string;
  memory: unknown;
  look: Look;
}

const SLICE_MS = 25;
/** Showing a picture costs as much as a sample of it, so their number doubles each time. */
const SAMPLES_GROWTH = 2;

function isSame(a: Source, b: Source | null): boolean {
  if (a.version !== b?.version || a.memory !== b.memory) return false;
  const parts = Object.keys({ ...a.look, ...b.look }) as (keyof Look)[];
  return a.look === b.look || parts.every((part) => shallow(a.look[part], b.look[part]));
}

/** One picture of the board: the open design with another look, in a sandbox of its own. */
export class Tile {
  readonly #options: TileOptions;
  #look: Look | null = null;
  #displayScale = 1;
  #open: { sandbox: Sandbox; closer: AbortController; version: string | null } | null = null;
  #configured: Source | null = null;
  /** It is not tried again until something changes. */
  #failed: Source | null = null;
  #refusal: Problem | null = null;
  /** The wished frame that was last dealt with: shown, or failed. */
  #settledFrame: number | null = null;
  /** A look may end before the playhead. */
  #length = Infinity;
  #hasOvershot = false;
  #samples: Samples | null = null;

  constructor(options: TileOptions) {
    this.#options = options;
  }

  get lacksSamples(): boolean {
    return this.#samples !== null && this.#samples.drawn < this.#samples.total;
  }

  /** `zoom` is the mount's scale on the screen. */
  show(look: Look, zoom: number): void {
    const displayScale = displayScaleAt(zoom);
    if (displayScale !== this.#displayScale) this.#settledFrame = null;
    this.#look = look;
    this.#displayScale = displayScale;
  }

  isBehind(wish: Wish): boolean {
    if (!this.#look) return false;
    const source = this.#sourceOf(wish);
    if (isSame(source, this.#failed)) return false;
    return !isSame(source, this.#configured) || this.#settledFrame !== this.#frameOf(wish);
  }

  /** Starts its iframe, which then gets ready while other tiles work. */
  open({ composition, watchdog, signal }: Wish): void {
    if (this.#open) return;
    const { project, design } = composition;
    const { mount, onProblem } = this.#options;
    const closer = new AbortController();
    const sandbox = new Sandbox({
      project,
      design,
      mount,
      title: "Picture on the board",
      watchdog,
      signal: AbortSignal.any([signal, closer.signal]),
      onProblem,
    });
    this.#open = { sandbox, closer, version: null };
  }

  /** One slice of work towards the wish, or towards more samples of a picture that it shows. */
  async step(wish: Wish): Promise<void> {
    const source = this.#sourceOf(wish);
    try {
      if (!isSame(source, this.#configured)) await this.#configure(wish, source);
      await this.#reach(wish);
      // The watchdog gives up on a frame that never comes between two slices.
      wish.signal.throwIfAborted();
    } catch (error) {
      // Any other reason is that the tile or the board was closed.
      if (!(error instanceof ProblemError)) return;
      const isLost = wish.signal.aborted || this.#open?.sandbox.isBroken;
      if (isLost) this.close();
      this.#failed = this.#configured ? null : source;
      this.#settledFrame = this.#frameOf(wish);
      this.#samples = null;
      this.#options.onProblem(toProblem(error));
    }
  }

  /** Removes its iframe. The next step opens another. */
  close(): void {
    this.#open?.closer.abort();
    this.#open = this.#configured = this.#samples = null;
  }

  #sourceOf({ composition: { bundle, memory } }: Wish): Source {
    return { version: bundle.version, memory, look: this.#look! };
  }

  #frameOf({ frame }: Wish): number {
    return Math.min(frame, this.#length - 1);
  }

  async #configure(wish: Wish, source: Source): Promise<void> {
    const { bundle, manifest, memory, look: shown } = wish.composition;
    this.#configured = this.#failed = this.#settledFrame = this.#samples = null;
    this.open(wish);
    const open = this.#open!;
    const { sandbox } = open;
    if (open.version !== bundle.version) await sandbox.load(bundle);
    open.version = bundle.version;
    const { look, verdicts } = await checkLook(sandbox, manifest, source.look, shown.inputs);
    const refused = manifest.inputs.find(
      ({ name }) => verdicts[name]?.error && Object.hasOwn(source.look.inputs, name),
    );
    this.#refusal = refused
      ? { headline: `${refused.label}: ${verdicts[refused.name]!.error}` }
      : null;
    await sandbox.configure({ look, memory, isPreview: true, cacheBytes: 0 });
    this.#configured = source;
    this.#length = manifest.timeline?.frames ?? Infinity;
    this.#hasOvershot = false;
  }

  async #reach(wish: Wish): Promise<void> {
    const frame = this.#frameOf(wish);
    const drawn = this.#settledFrame === frame ? this.#samples?.drawn : undefined;
    const displayScale = this.#displayScale;
    const outcome = await this.#open!.sandbox.reach({
      frame,
      // Only a replay finds where a design ends.
      seek: this.#hasOvershot ? "replay" : wish.seek,
      use: "show",
      samples: drawn ? drawn * SAMPLES_GROWTH : 1,
      displayScale,
      budgetMs: SLICE_MS,
    });
    if (!drawn) this.#settledFrame = this.#samples = null;
    if (outcome.status === "end") {
      if (frame === 0) throw new ProblemError({ headline: "The design has no frames." });
      this.#hasOvershot = outcome.length === null;
      if (outcome.length !== null) this.#length = Math.max(1, outcome.length);
    } else if (outcome.status === "frame") {
      if (outcome.isStill) this.#length = 1;
      this.#hasOvershot = false;
      this.#settledFrame = displayScale === this.#displayScale ? this.#frameOf(wish) : null;
      this.#samples = outcome.samples ?? null;
      this.#options.onPicture(outcome.size!, this.#frameOf(wish));
      this.#options.onProblem(this.#refusal);
    }
  }
}
