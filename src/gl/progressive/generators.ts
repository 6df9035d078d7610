import { Kernel } from "./kernel.ts";

// Each generator spreads its samples evenly, and so that any first few are spread evenly too. The
// first is the centre, so one sample gives the plain picture.

const MOST_SAMPLES = 1024;
const CANDIDATES = 24;

export function checkSampleCount(where: string, count: number): void {
  if (Number.isInteger(count) && count >= 1 && count <= MOST_SAMPLES) return;
  throw new RangeError(
    `${where}: the number of samples is ${count}. Use a whole number from 1 to ${MOST_SAMPLES}.`,
  );
}

function seededRandom(seed: number): () => number {
  let state = Math.imul(seed, 0x85ebca6b);
  return () => {
    state = (state + 0x9e3779b9) | 0;
    let bits = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
    return ((bits ^ (bits >>> 15)) >>> 0) / 2 ** 32;
  };
}

/** Around a square whose opposite edges meet, so that samples do not crowd its border. */
function wrappedDistance(a: number, b: number): number {
  return Math.min(Math.abs(a - b), 1 - Math.abs(a - b));
}

/** Offsets within a pixel, from -0.5 to 0.5. Each is the loneliest of a few random candidates. */
export function antiAliasingKernel(count: number, seed = 0): Kernel {
  checkSampleCount("Kernel", count);
  const kernel = new Kernel({ components: 2, width: count });
  const { samples } = kernel;
  const random = seededRandom(seed);
  for (let index = 1; index < count; index++) {
    let best = -1;
    for (let candidate = 0; candidate < CANDIDATES; candidate++) {
      // Short of the border, or rounding would put a sample in the next pixel.
      const [x, y] = [(random() - 0.5) * 0.99, (random() - 0.5) * 0.99];
      let nearest = Infinity;
      for (let at = 0; at < 2 * index && nearest > best; at += 2) {
        const gap =
          wrappedDistance(x, samples[at]!) ** 2 + wrappedDistance(y, samples[at + 1]!) ** 2;
        nearest = Math.min(nearest, gap);
      }
      if (nearest <= best) continue;
      best = nearest;
      kernel.set(index, [x, y]);
    }
  }
  return kernel;
}

/** Points of the disc of radius 1: for a lens, or a light that casts soft shadows. */
export function discKernel(count: number, seed = 0): Kernel {
  const kernel = antiAliasingKernel(count, seed);
  for (let index = 1; index < count; index++) {
    // Squares become circles, which keeps areas and so the even spread.
    const [x = 0, y = 0] = kernel.get(index);
    const isWide = Math.abs(x) > Math.abs(y);
    const radius = 2 * (isWide ? x : y);
    const angle = (Math.PI / 4) * (isWide ? y / x : 2 - x / y);
    kernel.set(index, [radius * Math.cos(angle), radius * Math.sin(angle)]);
  }
  return kernel;
}

/** Unit directions around +y, denser towards it as light on a surface is: for light from the sky. */
export function hemisphereKernel(count: number, seed = 0): Kernel {
  const disc = discKernel(count, seed);
  const kernel = new Kernel({ components: 3, width: count });
  for (let index = 0; index < count; index++) {
    const [x = 0, z = 0] = disc.get(index);
    kernel.set(index, [x, Math.sqrt(1 - x * x - z * z), z]);
  }
  return kernel;
}

/** Equal steps from 0 up to 1, each next one halving the widest gap: 0, 1/2, 1/4, 3/4… */
export function shutterTimes(count: number): number[] {
  const mirrored = (index: number): number =>
    index ? ((index & 1) + mirrored(index >> 1)) / 2 : 0;
  const times = Array.from({ length: count }, (_, index) => mirrored(index));
  const sorted = times.toSorted((a, b) => a - b);
  return times.map((time) => sorted.indexOf(time) / count);
}
