import type { Size } from "../../design/limits.ts";
import type { FrameDetails, Surface } from "../engine.ts";
import { realNow } from "../natives.ts";
import { capture, flush } from "../pictures/capture.ts";
import type { Picture } from "../pictures/picture.ts";

/** Past this, frames that come unasked are only counted; a later run draws them again. */
const MOST_BYTES = 256 * 1024 * 1024;

const FLUSH_TARGET_MS = 8;
const MOST_UNFLUSHED_FRAMES = 256;

/** Takes the frames that a run hands over: it copies those that are wanted and skips the rest. */
export class FrameBuffer {
  readonly #pictures = new Map<number, Picture>();
  readonly #designSize: (surface: Surface) => Size | undefined;
  #wantedFrame = Infinity;
  #bytes = 0;
  #unflushedFrames = 0;
  #flushEvery = 1;

  /** `designSize` answers for a canvas that the design has enlarged. */
  constructor(designSize: (surface: Surface) => Size | undefined) {
    this.#designSize = designSize;
  }

  get wantedFrame(): number {
    return this.#wantedFrame;
  }

  /** From now on this frame is kept, and those after it for as long as there is room. */
  want(frame: number): void {
    this.#wantedFrame = frame;
    for (const index of this.#pictures.keys()) if (index < frame) this.take(index)?.close();
  }

  offer(frame: number, surface: () => Surface, details?: FrameDetails): void {
    const hasRoom = frame === this.#wantedFrame || this.#bytes < MOST_BYTES;
    if (frame < this.#wantedFrame || !hasRoom) return this.#skip(surface);
    const source = surface();
    const picture = capture(source, details?.size ?? this.#designSize(source));
    picture.tile = details?.tile;
    if (details?.redrawable) picture.samples = { ...details.redrawable.samples };
    this.take(frame)?.close();
    this.#pictures.set(frame, picture);
    this.#bytes += picture.bytes;
  }

  /** The caller closes the picture. */
  take(frame: number): Picture | undefined {
    const picture = this.#pictures.get(frame);
    this.#pictures.delete(frame);
    this.#bytes -= picture?.bytes ?? 0;
    return picture;
  }

  /** Flushes as seldom as keeps each flush short, since one costs more than a cheap frame does. */
  #skip(surface: () => Surface): void {
    if (++this.#unflushedFrames < this.#flushEvery) return;
    const skipped = surface();
    const startMs = realNow();
    flush(skipped);
    const isQuick = realNow() - startMs < FLUSH_TARGET_MS;
    const next = isQuick ? this.#flushEvery * 2 : Math.ceil(this.#flushEvery / 2);
    this.#flushEvery = Math.min(next, MOST_UNFLUSHED_FRAMES);
    this.#unflushedFrames = 0;
  }
}
