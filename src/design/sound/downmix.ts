import type { Stereo } from "./clip.ts";

const HALF = Math.SQRT1_2;
const [LEFT, RIGHT, CENTRE, BASS] = [
  [1, 0],
  [0, 1],
  [HALF, HALF],
  [0, 0],
];
const [BACK_LEFT, BACK_RIGHT, BACK] = [
  [HALF, 0],
  [0, HALF],
  [0.5, 0.5],
];

/** How much of each channel goes left and right (ITU-R BS.775), by the number of channels. */
const LAYOUTS: Record<number, number[][]> = {
  3: [LEFT, RIGHT, CENTRE],
  4: [LEFT, RIGHT, BACK_LEFT, BACK_RIGHT],
  5: [LEFT, RIGHT, CENTRE, BACK_LEFT, BACK_RIGHT],
  6: [LEFT, RIGHT, CENTRE, BASS, BACK_LEFT, BACK_RIGHT],
  7: [LEFT, RIGHT, CENTRE, BASS, BACK, BACK_LEFT, BACK_RIGHT],
  8: [LEFT, RIGHT, CENTRE, BASS, BACK_LEFT, BACK_RIGHT, BACK_LEFT, BACK_RIGHT],
};

/** Mono goes to both sides as it is. More channels than two are scaled so that their sum cannot clip. */
export function downmix(channels: Float32Array<ArrayBuffer>[]): Stereo {
  if (channels.length <= 2) return [channels[0]!, channels.at(-1)!];
  const layout = LAYOUTS[channels.length] ?? channels.map((_, at) => (at % 2 ? RIGHT : LEFT));
  const mixSide = (side: number): Float32Array<ArrayBuffer> => {
    const mixed = new Float32Array(channels[0]!.length);
    const total = layout.reduce((gains, shares) => gains + shares[side]!, 0);
    channels.forEach((channel, index) => {
      const gain = layout[index]![side]! / total;
      if (gain > 0) for (let at = 0; at < mixed.length; at++) mixed[at]! += channel[at]! * gain;
    });
    return mixed;
  };
  return [mixSide(0), mixSide(1)];
}
