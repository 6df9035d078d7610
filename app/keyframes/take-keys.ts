import type { InputType } from "../../src/design/inputs/input-types.ts";
import { putKeys, removeKeys } from "../../src/design/look/key-edits.ts";
import type { PlacedKey } from "../../src/design/look/key-edits.ts";
import { trackOf } from "../../src/design/look/keyframes.ts";
import type { Key, Keyframes } from "../../src/design/look/keyframes.ts";
import type { InputSpec, InputValue, Manifest } from "../../src/design/manifest/manifest.ts";
import { unbrokenRuns } from "../../src/host/player/take.ts";
import { snap, stepOf } from "../inputs/number-steps.ts";
import { fitKeys, REST_SECONDS } from "./fit-keys.ts";

/** How an input that can be dragged is measured. Its stored value lists its numbers, with commas. */
interface Scale {
  /** The whole way that it can go. */
  span: number;
  step: number;
  round: (part: number) => number;
}

/** Keys may stray by this share of the input's span, or that of the movement's if it is less. */
const TOLERANCE = { ofSpan: 0.012, ofMovement: 0.04 };

const placeScale = (): Scale => ({
  span: 1,
  step: 0.002,
  round: (part) => Number(part.toFixed(4)),
});

const SCALES: Partial<Record<InputType, (spec: InputSpec) => Scale>> = {
  number: (spec) => ({
    span: (spec.max ?? Infinity) - (spec.min ?? -Infinity),
    step: stepOf(spec),
    round: (part) => snap(spec, part),
  }),
  point: placeScale,
  box: placeScale,
};

function extentOf(values: number[][]): number {
  const extents = values[0]!.map((first, axis) => {
    const most = values.reduce((found, value) => Math.max(found, value[axis]!), first);
    return most - values.reduce((found, value) => Math.min(found, value[axis]!), first);
  });
  return Math.hypot(...extents);
}

function fitRun(spec: InputSpec, run: readonly Key[], frameRate: number): PlacedKey[] {
  const { span, step, round } = SCALES[spec.type]!(spec);
  const values = run.map(({ value }) => `${value as string | number}`.split(",").map(Number));
  const allowed = Math.min(TOLERANCE.ofSpan * span, TOLERANCE.ofMovement * extentOf(values));
  const options = { frameRate, tolerance: Math.max(allowed, 0.75 * step) };
  const store = (value: readonly number[]): InputValue =>
    value.length === 1 ? value[0]! : value.join(",");
  return fitKeys(values, { ...options, round: (value) => value.map(round) }).map((key) => ({
    name: spec.name,
    frame: run[0]!.frame + key.frame,
    value: store(key.value),
    easing: key.easing,
    smooth: key.isSmooth,
  }));
}

/** Before its first key and after its last a value holds, so a rest there needs no key of its own. */
function withoutOuterRests(run: readonly Key[], frameRate: number): readonly Key[] {
  const first = run.findIndex(({ value }) => value !== run[0]!.value);
  const last = run.findLastIndex(({ value }) => value !== run.at(-1)!.value);
  if (first < 0) return run.slice(0, 1);
  return run.slice(first > REST_SECONDS * frameRate ? first - 1 : 0, last + 2);
}

/** The keyframes with a few keys in place of each recorded stretch, and those keys. */
export function withFittedTake(
  { inputs, frameRate }: Manifest,
  old: Keyframes,
  recorded: Keyframes,
): { keyframes: Keyframes; keys: PlacedKey[] } {
  let keyframes = old;
  const keys = inputs.flatMap((spec) => {
    const track = trackOf(recorded, spec.name) ?? [];
    keyframes = removeKeys(
      keyframes,
      track.map(({ frame }) => ({ name: spec.name, frame })),
    );
    const runs = unbrokenRuns(track);
    const isAlone = runs.length === 1 && !trackOf(keyframes, spec.name);
    return runs.flatMap((run) =>
      fitRun(spec, isAlone ? withoutOuterRests(run, frameRate) : run, frameRate),
    );
  });
  return { keyframes: putKeys(keyframes, keys), keys };
}
