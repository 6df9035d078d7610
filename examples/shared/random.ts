// Framewright seeds Math.random, so these give the same results for the same seed.

export function between(low: number, high: number): number {
  return low + Math.random() * (high - low);
}
