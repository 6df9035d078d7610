import { expect, test } from "vitest";
import { Random } from "./random.ts";

function first(seed: string, frame: number) {
  const random = new Random(seed);
  random.useStream(frame);
  return random.next();
}

test("a seed's numbers never change, since stored looks depend on them", () => {
  expect([first("1", 0), first("42", 95), first("moss", -1)]).toMatchInlineSnapshot(`
    [
      0.44604532117955387,
      0.7031429659109563,
      0.12432332639582455,
    ]
  `);
});

test("neighbouring seeds and frames give numbers that are spread evenly", () => {
  for (const draw of [(n: number) => first(String(n), 0), (n: number) => first("1", n)]) {
    const counts = Array.from({ length: 10 }, () => 0);
    for (let n = 0; n < 10_000; n++) counts[Math.floor(draw(n) * 10)]!++;
    expect(Math.max(...counts.map((count) => Math.abs(count - 1000)))).toBeLessThan(120);
  }
});
