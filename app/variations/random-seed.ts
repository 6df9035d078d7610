/** Six digits: short enough to read out or to type after `--seed`. */
export function randomSeed(): string {
  return String(100_000 + Math.floor(Math.random() * 900_000));
}
