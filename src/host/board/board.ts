import type { Composition } from "../composition.ts";
import type { Player } from "../player/player.ts";
import type { SideTools } from "../player/side-work.ts";
import { Tile } from "./tile.ts";
import type { TileOptions, Wish } from "./tile.ts";

export interface BoardOptions {
  player: Player;
  /** Whether any tile has yet to catch up with the last edit or the playhead. */
  onBusy: (isBusy: boolean) => void;
}

/** In replay mode a tile has to run every frame, so playback waits rather than get further ahead. */
const MOST_LAG_FRAMES = 8;
/** Pictures get their further samples once nothing has changed for this long. */
const QUIET_MS = 300;

/**
 * Keeps several looks of the open design on show, at the playhead. The tiles take turns, a slice
 * each, because all sandboxes share one thread: so a design that hangs is known by whose turn it is.
 */
export class Board {
  readonly #options: BoardOptions;
  readonly #closer = new AbortController();
  /** Whichever has waited longest comes first. */
  readonly #tiles = new Set<Tile>();
  #composition: Composition | null = null;
  /** During playback, all tiles come to this frame before any goes on. */
  #frame = 0;
  #changedAtMs = 0;
  #wake: (() => void) | null = null;
  #releasePlayback: (() => void) | null = null;

  constructor(options: BoardOptions) {
    this.#options = options;
    const { player } = options;
    const cleanUps = [
      player.onComposition((composition) => this.#adopt(composition)),
      player.store.subscribe(({ playhead, isPlaying }, before) => {
        if (playhead !== before.playhead || isPlaying !== before.isPlaying) this.#update();
      }),
      player.paceBy(() => this.#catchUp()),
    ];
    this.#closer.signal.addEventListener("abort", () => cleanUps.forEach((cleanUp) => cleanUp()));
    void this.#run();
  }

  /** The tile draws once it has a look. */
  add(options: TileOptions): { show: Tile["show"]; remove: () => void } {
    const tile = new Tile(options);
    this.#tiles.add(tile);
    return {
      show: (look, zoom) => {
        tile.show(look, zoom);
        this.#update();
      },
      remove: () => {
        this.#tiles.delete(tile);
        tile.close();
      },
    };
  }

  dispose(): void {
    this.#closer.abort();
  }

  #adopt(composition: Composition | null): void {
    this.#composition = composition ?? this.#composition;
    this.#update();
  }

  #update(): void {
    this.#changedAtMs = performance.now();
    this.#wake?.();
  }

  #catchUp(): Promise<void> | null {
    const { playhead, timeline } = this.#options.player.store.getState();
    if (timeline === "direct" || playhead - this.#frame < MOST_LAG_FRAMES) return null;
    this.#releasePlayback?.();
    return new Promise((resolve) => (this.#releasePlayback = resolve));
  }

  /** Stop, Run again and a tile that hangs each end the job. It starts again when the design runs. */
  async #run(): Promise<void> {
    const { player } = this.#options;
    const { signal } = this.#closer;
    while (!signal.aborted) {
      this.#adopt(await player.currentComposition());
      await player.sideWork.run((tools) => this.#work(tools), { signal }).catch(() => {});
      for (const tile of this.#tiles) tile.close();
      this.#composition = null;
      this.#releasePlayback?.();
    }
  }

  async #work({ signal, watchdog }: SideTools): Promise<void> {
    signal.addEventListener("abort", () => this.#update());
    while (!signal.aborted) {
      const composition = this.#composition;
      if (composition) await this.#takeTurn({ composition, signal, watchdog });
      else await this.#sleep();
    }
  }

  async #takeTurn(means: Omit<Wish, "frame" | "seek">): Promise<void> {
    const { player, onBusy } = this.#options;
    const { playhead, isPlaying, timeline, kind } = player.store.getState();
    const tiles = [...this.#tiles];
    const wish: Wish = { ...means, frame: this.#frame, seek: timeline ?? "replay" };
    if (!isPlaying || !tiles.some((tile) => tile.isBehind(wish))) {
      this.#frame = wish.frame = playhead;
      this.#releasePlayback?.();
    }
    const behind = tiles.filter((tile) => tile.isBehind(wish));
    onBusy(behind.length > 0);
    const isMoving = isPlaying && kind !== "still";
    const next = behind[0] ?? tiles.find(({ lacksSamples }) => lacksSamples && !isMoving);
    if (!next) return this.#sleep();
    const restMs = this.#changedAtMs + QUIET_MS - performance.now();
    if (behind.length === 0 && restMs > 0) return this.#sleep(restMs);
    for (const tile of behind) tile.open(wish);
    this.#tiles.delete(next);
    this.#tiles.add(next);
    await next.step(wish);
  }

  /** Until something changes, or the time has passed. */
  #sleep(limitMs?: number): Promise<void> {
    return new Promise((resolve) => {
      const timer = limitMs === undefined ? undefined : setTimeout(resolve, limitMs);
      this.#wake = () => {
        clearTimeout(timer);
        resolve();
      };
    });
  }
}
