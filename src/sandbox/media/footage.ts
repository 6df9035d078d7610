import type { Size } from "../../design/limits.ts";
import { getOffscreenContext } from "../natives.ts";

type Context = OffscreenCanvasRenderingContext2D;

/** The seconds for which one picture is shown: from `start`, up to but not including `end`. */
export interface Stretch {
  start: number;
  end: number;
  /** As the file states it. `start` allows for rounding. */
  timestamp: number;
}

/** Gets the pictures out of a video or an animated image. It is asked for one at a time. */
export interface PictureDecoder extends Size {
  readonly isOpaque: boolean;
  /** Replaces all of a canvas of its size. `readers` is how many places in the file are in use. */
  paint(seconds: number, context: Context, readers: number): Promise<Stretch>;
  /** For pictures that repeat by themselves: the same moment in their first round. */
  firstRound?(seconds: number): number;
  /** Frees what it can. It may be asked again later. */
  rest(): void;
}

/** One decoded picture. Its canvas is painted anew once nothing holds it. */
export interface Still extends Stretch {
  context: Context;
}

/** Keeps the picture of one moment decoded. */
export interface Hold {
  seconds: number;
  /** Null if it was released before its turn. */
  still: Promise<Still | null>;
  release(): void;
}

/** Enough for a design that is set up anew for each frame to keep its first picture. */
const SPARE_STILLS = 2;

const awake = new Set<Footage>();

/** In memory, where the design's canvases are and no GPU reset reaches. */
export function blankContext({ width, height }: Size): Context {
  return getOffscreenContext(new OffscreenCanvas(width, height), "2d", {
    willReadFrequently: true,
  })!;
}

function holdsMoment({ start, end }: Stretch, seconds: number): boolean {
  return start <= seconds && seconds < end;
}

/** The moving pictures of one file, for all that show it. It outlives the runs. */
export class Footage implements Size {
  readonly width: number;
  readonly height: number;
  readonly isOpaque: boolean;
  /** The design has drawn it on a canvas or a texture, which cannot wait for a picture. */
  isDrawn = false;
  /** A picture of elements has held it. Those decode what they need when they are looked at. */
  isInMarkup = false;

  readonly #decoder: PictureDecoder;
  readonly #holds = new Set<{ moment: number }>();
  /** In the order of their last use. */
  readonly #stills = new Set<Still>();
  #turn: Promise<unknown> = Promise.resolve();
  #idleRuns = 0;

  /** Call it as a run begins. Footage that the last runs did not use frees its memory. */
  static restIdle(): void {
    for (const footage of awake) if (++footage.#idleRuns > 2) footage.#rest();
  }

  constructor(decoder: PictureDecoder) {
    this.#decoder = decoder;
    this.width = decoder.width;
    this.height = decoder.height;
    this.isOpaque = decoder.isOpaque;
  }

  get bytesPerStill(): number {
    return this.width * this.height * 4;
  }

  /** The picture of that moment, if it is decoded. */
  find(seconds: number): Still | undefined {
    const moment = this.#momentOf(seconds);
    for (const still of this.#stills) if (holdsMoment(still, moment)) return still;
    return undefined;
  }

  hold(seconds: number): Hold {
    const held = { moment: this.#momentOf(seconds) };
    this.#holds.add(held);
    const still = this.#turn.then(() => (this.#holds.has(held) ? this.#decode(held.moment) : null));
    this.#turn = still.catch(() => {});
    return { seconds, still, release: () => void this.#holds.delete(held) };
  }

  /** For a caller that uses the picture at once. */
  async stillAt(seconds: number): Promise<Still> {
    const hold = this.hold(seconds);
    return (await hold.still.finally(() => hold.release()))!;
  }

  #momentOf(seconds: number): number {
    return this.#decoder.firstRound?.(seconds) ?? seconds;
  }

  async #decode(moment: number): Promise<Still> {
    awake.add(this);
    this.#idleRuns = 0;
    let still = this.find(moment);
    if (!still) {
      const context = this.#takeCanvas();
      still = { ...(await this.#decoder.paint(moment, context, this.#holds.size)), context };
    }
    this.#stills.delete(still);
    this.#stills.add(still);
    return still;
  }

  #takeCanvas(): Context {
    const moments = Array.from(this.#holds, ({ moment }) => moment);
    const free = [...this.#stills].filter((still) => !moments.some((at) => holdsMoment(still, at)));
    const [reused, ...surplus] = free.slice(0, -SPARE_STILLS);
    if (reused) this.#stills.delete(reused);
    for (const still of surplus) this.#drop(still);
    return reused?.context ?? blankContext(this);
  }

  #drop(still: Still): void {
    this.#stills.delete(still);
    // Frees the pixels now; the collector does not see their size.
    still.context.canvas.width = 0;
  }

  #rest(): void {
    if (this.#holds.size > 0) return;
    awake.delete(this);
    for (const still of this.#stills) this.#drop(still);
    this.#turn = this.#turn.then(() => this.#decoder.rest());
  }
}
