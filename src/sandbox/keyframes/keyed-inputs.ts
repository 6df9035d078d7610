import { valueAt } from "../../design/keyframes.ts";
import type { Track } from "../../design/keyframes.ts";
import type { InputSpec, InputValue } from "../../design/manifest.ts";

export interface KeyedInput {
  spec: InputSpec;
  track: Track;
  /** Turns a value of the track, at a key or between two, into what the design gets. */
  deliver: (value: InputValue) => unknown;
}

/** The inputs that have keys: what they are at each frame, and when the design reads them. */
export class KeyedInputs {
  /** The next run sees this frame's values all its life. With null they follow its frames. */
  pinnedFrame: number | null = null;
  isReadInSetUp = false;

  readonly inputs: KeyedInput[];
  readonly #readLater = new Set<KeyedInput>();

  constructor(inputs: KeyedInput[]) {
    this.inputs = inputs;
  }

  /** Those that no run has read since its frame 0. */
  get unread(): InputSpec[] {
    return this.inputs.filter((input) => !this.#readLater.has(input)).map(({ spec }) => spec);
  }

  valuesAt(frame: number): InputValue[] {
    return this.inputs.map(({ spec, track }) => valueAt(spec, track, frame));
  }

  differingBetween(first: number, second: number): InputSpec[] {
    return this.inputs
      .filter(({ spec, track }) => valueAt(spec, track, first) !== valueAt(spec, track, second))
      .map(({ spec }) => spec);
  }

  /** Puts the keyed values on a run's `inputs`. `frameInHand` is undefined during its set-up. */
  attach(inputs: Record<string, unknown>, frameInHand: () => number | undefined): void {
    const { pinnedFrame } = this;
    for (const input of this.inputs) {
      const { spec, track, deliver } = input;
      let held: { frame: number; value: InputValue; delivered: unknown } | undefined;
      // Kept until the value changes, so that a list keeps its identity and an assignment lasts.
      const current = (): { delivered: unknown } => {
        const frame = pinnedFrame ?? frameInHand() ?? 0;
        if (held?.frame === frame) return held;
        const value = valueAt(spec, track, frame);
        held = { frame, value, delivered: held?.value === value ? held.delivered : deliver(value) };
        return held;
      };
      Object.defineProperty(inputs, spec.name, {
        configurable: true,
        enumerable: true,
        get: () => {
          const frame = frameInHand();
          if (frame === undefined) this.isReadInSetUp = true;
          else if (frame > 0) this.#readLater.add(input);
          return current().delivered;
        },
        set: (assigned: unknown) => {
          current().delivered = assigned;
        },
      });
    }
  }
}
