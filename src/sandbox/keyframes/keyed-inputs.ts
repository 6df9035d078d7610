import type { Curve } from "../../design/look/follow-curve.ts";
import { interpolates, trackOf, valueAt } from "../../design/look/keyframes.ts";
import type { Keyframes, Track } from "../../design/look/keyframes.ts";
import type { InputSpec, InputValue } from "../../design/manifest/manifest.ts";

export interface KeyedInput {
  spec: InputSpec;
  /** Its keys, or what it follows. */
  track: Track | Curve;
  /** Turns a value of the track, at a key or between two, into what the design gets. */
  deliver: (value: InputValue) => unknown;
}

/** One run's keyed inputs between two frames, where motion blur draws. */
export interface RunKeys {
  /** Gives the inputs their values of this share of a frame after the current frame. */
  moveOn: (laterFrames: number) => void;
  /** Returns a test: is any input that the run has read up to now moving, in the current frame? */
  markReads: () => () => boolean;
}

function valueOf({ spec, track }: KeyedInput, frame: number): InputValue {
  return typeof track === "function" ? track(frame) : valueAt(spec, track, frame);
}

/** Whether the value changes between this frame and the next. */
function isMoving({ spec, track }: KeyedInput, frame: number): boolean {
  if (typeof track === "function") return track(frame) !== track(frame + 0.5);
  const next = track.findIndex((key) => key.frame > frame);
  return next > 0 && interpolates(spec) && track[next - 1]!.value !== track[next]!.value;
}

/** The inputs that have keys or follow: what they are at each frame, and when the design reads them. */
export class KeyedInputs {
  /** The run sees this frame's values. With null they follow its frames. */
  pinnedFrame: number | null = null;
  isReadInSetUp = false;

  readonly inputs: KeyedInput[];
  readonly #readLater = new Set<KeyedInput>();
  #isBlurred = false;

  constructor(inputs: KeyedInput[]) {
    this.inputs = inputs;
  }

  /** Those that no run has read since its frame 0. */
  get unread(): InputSpec[] {
    return this.inputs.filter((input) => !this.#readLater.has(input)).map(({ spec }) => spec);
  }

  /** A run in progress sees the new keys from its next frame on. */
  replaceTracks(tracks: Keyframes): void {
    for (const input of this.inputs) input.track = trackOf(tracks, input.spec.name) ?? input.track;
  }

  valuesAt(frame: number): InputValue[] {
    return this.inputs.map((input) => valueOf(input, frame));
  }

  differingBetween(first: number, second: number): InputSpec[] {
    return this.inputs
      .filter((input) => valueOf(input, first) !== valueOf(input, second))
      .map(({ spec }) => spec);
  }

  /** Whether the picture at this frame depends on more than the values at it. */
  smearsAt(frame: number): boolean {
    return this.#isBlurred && this.inputs.some((input) => isMoving(input, frame));
  }

  /** Whether this element is a video input's value at some key, but not at this frame. */
  isSetAside(video: HTMLVideoElement, frame: number | undefined): boolean {
    const input = this.inputs.find(
      ({ spec, track, deliver }) =>
        spec.type === "video" &&
        typeof track !== "function" &&
        track.some(({ value }) => deliver(value) === video),
    );
    const now = this.pinnedFrame ?? frame ?? 0;
    return input !== undefined && input.deliver(valueOf(input, now)) !== video;
  }

  /** Puts the keyed values on a run's `inputs`. `currentFrame` is undefined during its set-up. */
  attach(inputs: Record<string, unknown>, currentFrame: () => number | undefined): RunKeys {
    const wholeFrame = (): number => this.pinnedFrame ?? currentFrame() ?? 0;
    const read = new Set<KeyedInput>();
    let laterFrames = 0;
    for (const input of this.inputs) {
      const { spec, deliver } = input;
      let held: { frame: number; value: InputValue; delivered: unknown } | undefined;
      // Kept until the value changes, so that a list keeps its identity and an assignment lasts.
      const current = (): { delivered: unknown } => {
        const frame = wholeFrame() + laterFrames;
        if (held?.frame === frame) return held;
        const value = valueOf(input, frame);
        held = { frame, value, delivered: held?.value === value ? held.delivered : deliver(value) };
        return held;
      };
      Object.defineProperty(inputs, spec.name, {
        configurable: true,
        enumerable: true,
        get: () => {
          const frame = currentFrame();
          if (frame === undefined) this.isReadInSetUp = true;
          else if (frame > 0) this.#readLater.add(input);
          read.add(input);
          return current().delivered;
        },
        set: (assigned: unknown) => {
          current().delivered = assigned;
        },
      });
    }
    return {
      moveOn: (later) => {
        laterFrames = later;
        this.#isBlurred ||= later > 0;
      },
      markReads: () => {
        // Where values follow the frames, a set-up has those of frame 0 for good.
        const marked = this.pinnedFrame === null ? [] : [...read];
        return () => marked.some((input) => isMoving(input, wholeFrame()));
      },
    };
  }
}
