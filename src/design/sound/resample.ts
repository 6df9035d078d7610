/** Input samples on each side of an output sample, where the rate does not fall. */
const REACH = 16;
/** A multiple of the 160 places that 44.1 kHz has between two samples at 48 kHz, so those are exact. */
const PHASES = 960;
/** Past this step, higher frequencies fold over rather than making the filter any longer. */
const MOST_STRETCH = 8;

const filters = new Map<number, Float32Array>();

/** Few distinct values, so that a playback rate that glides does not make a filter for each frame. */
function stretchOf(step: number): number {
  return Math.min(MOST_STRETCH, Math.max(1, Math.ceil(step * 8) / 8));
}

/** How many input samples `resample` reads on each side of a position. */
export function reachOf(step: number): number {
  return REACH * stretchOf(step);
}

/** A sinc in a Blackman window, for each phase. */
function createFilter(stretch: number): Float32Array {
  const reach = REACH * stretch;
  const filter = new Float32Array(PHASES * reach * 2);
  for (let phase = 0; phase < PHASES; phase++) {
    const taps = Array.from({ length: reach * 2 }, (_, tap) => {
      const distance = tap - reach + 1 - phase / PHASES;
      const [angle, turn] = [(Math.PI * distance) / stretch, (Math.PI * distance) / reach];
      const sinc = angle === 0 ? 1 : Math.sin(angle) / angle;
      return sinc * (0.42 + 0.5 * Math.cos(turn) + 0.08 * Math.cos(2 * turn));
    });
    const gain = taps.reduce((total, weight) => total + weight);
    filter.set(
      taps.map((weight) => weight / gain),
      phase * reach * 2,
    );
  }
  return filter;
}

/** `count` samples, from `position` in the input and `step` input samples apart. */
export function resample(
  input: Float32Array,
  position: number,
  step: number,
  count: number,
): Float32Array<ArrayBuffer> {
  const stretch = stretchOf(step);
  if (!filters.has(stretch)) filters.set(stretch, createFilter(stretch));
  const filter = filters.get(stretch)!;
  const reach = reachOf(step);
  const output = new Float32Array(count);
  for (let index = 0; index < count; index++) {
    const place = Math.round((position + index * step) * PHASES);
    const whole = Math.floor(place / PHASES);
    const first = whole - reach + 1;
    const weights = (place - whole * PHASES) * reach * 2;
    let total = 0;
    for (let tap = 0; tap < reach * 2; tap++) total += input[first + tap]! * filter[weights + tap]!;
    output[index] = total;
  }
  return output;
}
