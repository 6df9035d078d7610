import fc from "fast-check";
import { expect, test } from "vitest";
import type { Picture } from "../pictures/picture.ts";
import { FrameCache } from "./frame-cache.ts";

test("the cache stays under its cap, keeps the newest frame, and closes all that it drops", () => {
  const additions = fc.array(fc.tuple(fc.nat(30), fc.integer({ min: 1, max: 40 })), {
    maxLength: 60,
  });
  const property = fc.property(additions, (all) => {
    const cache = new FrameCache(100);
    let openBytes = 0;
    for (const [frame, bytes] of all) {
      const picture = { bytes, close: () => void (openBytes -= bytes) } as Picture;
      openBytes += bytes;
      cache.add(frame, picture);
      expect(cache.get(frame)).toBe(picture);
      expect(openBytes).toBeLessThanOrEqual(100);
    }
    cache.clear();
    expect(openBytes).toBe(0);
  });
  fc.assert(property, { seed: 1 });
});
