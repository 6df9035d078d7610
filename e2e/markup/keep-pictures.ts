import { writeFileSync } from "node:fs";
import { PNG } from "pngjs";
import { test } from "playwright/test";
import type { Picture } from "../support/media.ts";

/** Keeps the pictures of a page that fails, to be looked at. */
export function keepPictures(pictures: Record<string, Picture>) {
  if (test.info().errors.length === 0) return;
  for (const [name, { width, height, data }] of Object.entries(pictures)) {
    const png = Object.assign(new PNG({ width, height }), { data: Buffer.from(data) });
    writeFileSync(test.info().outputPath(`${name}.png`), PNG.sync.write(png));
  }
}
