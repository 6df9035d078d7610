import { test, expect } from "playwright/test";
import { startDev } from "../support/cli.ts";
import { decodeFrames, probe, psnr } from "../support/media.ts";
import { EXAMPLES } from "../support/project.ts";
import { Studio } from "../support/studio.ts";

test("open an example, change an input, drag the playhead and record what the scrubber showed", async ({
  page,
}) => {
  const server = await startDev(EXAMPLES);
  try {
    const studio = new Studio(page, server.url);
    await page.goto(server.url);
    await studio.showsFrame(/\d/);
    await studio.seek(0);
    await page.getByLabel("Width", { exact: true }).fill("480");
    await page.getByLabel("Height", { exact: true }).fill("360");
    await expect(studio.preview).toHaveCSS("height", "360px");
    await expect(studio.timeline).toHaveAttribute("aria-valuemax", "119");

    const scrubbed = new Map();
    const { x, y, width } = (await studio.timeline.boundingBox())!;
    await page.mouse.move(x + 2, y + 20);
    await page.mouse.down();
    for (const frame of [100, 17, 53]) {
      await page.mouse.move(x + (width * (frame + 0.5)) / 120, y + 20, { steps: 3 });
      await studio.showsFrame(frame);
      scrubbed.set(frame, await studio.picture());
    }
    await page.mouse.up();

    const { path, name } = await studio.record();
    expect(name).toBe("kinetic-type-seed-1.webm");
    expect(probe(path).seconds).toBe(4);
    const frames = decodeFrames(path);
    expect(frames).toHaveLength(120);
    for (const [frame, picture] of scrubbed) {
      const likeness = frames.map((decoded) => psnr(decoded, picture));
      expect(likeness.indexOf(Math.max(...likeness))).toBe(frame);
      expect(likeness[frame]).toBeGreaterThan(27);
    }
  } finally {
    await server.stop();
  }
});
