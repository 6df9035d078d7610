import { sourceKey } from "../../design/look/soundtrack.ts";
import type { Clip, Playing } from "../../design/sound/clip.ts";

/** An element that is this near to where its clip has come to goes on with it. */
const SAME_SECONDS = 0.0005;

function timeAtEnd({ time, start, end, rate }: Clip): number {
  return time + (end - start) * rate;
}

/** Joins what a design's elements play from frame to frame into clips. */
export class HeardClips {
  readonly clips: Clip[] = [];

  readonly #frameRate: number;
  #open: { clip: Clip; loop: boolean }[] = [];
  #nextFrame = 0;

  constructor(frameRate: number) {
    this.#frameRate = frameRate;
  }

  add(frame: number, playing: readonly Playing[] = []): void {
    const [start, end] = [frame / this.#frameRate, (frame + 1) / this.#frameRate];
    const before = frame === this.#nextFrame ? this.#open : [];
    const take = (
      now: Playing,
      fits: (last: (typeof before)[number]) => boolean,
    ): Clip | undefined => {
      const key = sourceKey(now.source);
      const index = before.findIndex((last) => sourceKey(last.clip.source) === key && fits(last));
      return index < 0 ? undefined : before.splice(index, 1)[0]!.clip;
    };
    this.#nextFrame = frame + 1;
    this.#open = playing.map((now) => {
      const { loop, ...sound } = now;
      const { time, rate, volume } = sound;
      const last = take(now, ({ clip }) => Math.abs(timeAtEnd(clip) - time) < SAME_SECONDS);
      if (last?.rate === rate && last.volume === volume)
        return { clip: Object.assign(last, { end }), loop };
      const clip: Clip = { ...sound, start, end };
      const hasWrapped = !last && loop && time / rate < end - start;
      const ended = hasWrapped && take(now, (it) => it.loop && timeAtEnd(it.clip) > time);
      // The file came to its end, and began again, within the frame before.
      if (ended) Object.assign(clip, { time: 0, start: (ended.end = start - time / rate) });
      this.clips.push(clip);
      return { clip, loop };
    });
  }
}
