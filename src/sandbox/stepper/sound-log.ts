import type { Playing } from "../../design/sound/clip.ts";

/** What a run's media elements sound in each frame, kept until the frame has been asked for. */
export class SoundLog {
  readonly #frames = new Map<number, Promise<Playing[]>>();
  #firstFrame = 0;

  /** Frames before this one are no longer kept. */
  keepFrom(frame: number): void {
    this.#firstFrame = frame;
    for (const kept of this.#frames.keys()) if (kept < frame) this.#frames.delete(kept);
  }

  add(frame: number, playing: Promise<Playing[]> | null): void {
    if (playing && frame >= this.#firstFrame) this.#frames.set(frame, playing);
    else this.#frames.delete(frame);
  }

  at(frame: number): Promise<Playing[]> | undefined {
    return this.#frames.get(frame);
  }
}
