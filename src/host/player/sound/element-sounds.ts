import type { Clip, Playing } from "../../../design/sound/clip.ts";
import { sourceKey } from "../../../design/look/soundtrack.ts";

/** From this many seconds on, these elements play. */
interface Cue {
  seconds: number;
  playing: readonly Playing[];
}

/** An element that is this near to what was expected of it is left to play on. */
const SLACK = { seconds: 0.02, volume: 0.03 };
/** Frames this close together were played, so what was noted between them is out of date. */
const PLAYED_SECONDS = 1;

function foretells(cue: Cue | undefined, { seconds, playing }: Cue): boolean {
  if (playing.length !== (cue?.playing.length ?? 0)) return false;
  return playing.every((now, index) => {
    const then = cue!.playing[index]!;
    const expected = then.time + (seconds - cue!.seconds) * then.rate;
    return (
      sourceKey(now.source) === sourceKey(then.source) &&
      now.rate === then.rate &&
      Math.abs(now.volume - then.volume) <= SLACK.volume &&
      Math.abs(now.time - expected) <= SLACK.seconds
    );
  });
}

/**
 * What a design's own elements play in the preview. Sound is mixed ahead of the frames that report
 * it, so each element is expected to play on until a frame says otherwise.
 */
export class ElementSounds {
  #cues: Cue[] = [];
  #lastSeconds = Infinity;
  #isInDoubt = false;

  get clips(): Clip[] {
    return this.#cues.flatMap(({ seconds, playing }, index) => {
      const end = this.#cues[index + 1]?.seconds ?? Infinity;
      return playing.map((each) => ({ ...each, start: seconds, end }));
    });
  }

  forget(): void {
    this.#cues = [];
  }

  /** The look has changed. If the next report is a surprise, nothing that was noted holds. */
  doubt(): void {
    this.#isInDoubt = true;
  }

  /** Takes a frame's report, and says whether the clips changed. */
  note(seconds: number, playing: readonly Playing[]): boolean {
    const stepSeconds = seconds - this.#lastSeconds;
    const since = stepSeconds > 0 && stepSeconds < PLAYED_SECONDS ? this.#lastSeconds : seconds;
    const cue = { seconds, playing };
    this.#lastSeconds = seconds;
    const current = this.#cues.findLast((other) => other.seconds <= seconds);
    const wasInDoubt = this.#isInDoubt;
    this.#isInDoubt = false;
    if (foretells(current, cue)) return false;
    if (wasInDoubt) this.forget();
    const before = this.#cues.filter((other) => other.seconds <= since && other.seconds < seconds);
    const after = this.#cues.filter((other) => other.seconds > seconds);
    this.#cues = [...before, ...(foretells(before.at(-1), cue) ? [] : [cue]), ...after];
    return true;
  }
}
