import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { expect } from "playwright/test";
import type { Locator, Page } from "playwright/test";
import { REPOSITORY } from "../support/project.ts";

/** Of a screenshot's pixels, to each of the page's. */
const DENSITY = 1.25;
const PENDING = "[aria-busy=true], [data-ready=false]";

/** Writes docs/images/<name>.webp from ffmpeg's inputs and a filter graph. */
export function save(name: string, inputs: string[], filter: string, input?: Buffer) {
  const out = join(REPOSITORY, "docs/images", `${name}.webp`);
  const webp = "-c:v libwebp_anim -pix_fmt bgra -quality 72 -loop 0 -vsync 0".split(" ");
  const args = ["-v", "error", "-y", ...inputs, "-filter_complex", filter, ...webp, out];
  execFileSync("ffmpeg", args, { input });
}

export function fitted(width: number, height = width) {
  return `scale=${width}:${height}:force_original_aspect_ratio=decrease:flags=lanczos`;
}

const inRow = (count: number) => `format=rgba,tile=${count}x1:padding=16:color=black@0`;

/** Some frames of a video, side by side. */
export function saveFrames(name: string, video: string, frames: number[], side = 480) {
  const select = `select=${frames.map((frame) => `eq(n\\,${frame})`).join("+")}`;
  save(name, ["-i", video], `${select},${fitted(side)},${inRow(frames.length)}`);
}

/** Pictures of one size, side by side. */
export function saveRow(name: string, pngs: Buffer[], side = 480) {
  const filter = `${fitted(side)},${inRow(pngs.length)}`;
  save(name, ["-f", "image2pipe", "-i", "-"], filter, Buffer.concat(pngs));
}

/** Waits for the covers that are in sight, which the studio draws in its spare time. */
export async function untilCovered(page: Page) {
  const missingCovers = () =>
    page.locator("nav").evaluate((list) => {
      const links = [...list.querySelectorAll("a:not(:has(img))")];
      const { bottom, top } = list.querySelector("ul")!.getBoundingClientRect();
      const boxes = links.map((link) => link.getBoundingClientRect());
      return boxes.filter((box) => box.top < bottom - 8 && box.bottom > top + 8).length;
    });
  await expect.poll(missingCovers, { timeout: 40_000 }).toBe(0);
}

/** The whole page or a part of it, once it has come to rest. */
export async function shoot(name: string, page: Page, part?: Locator) {
  await page.mouse.move(0, 0);
  if (!part) await untilCovered(page);
  await expect(page.locator(PENDING)).toHaveCount(0);
  let png: Buffer = Buffer.alloc(0);
  const isUnchanged = async () => {
    const before = png;
    png = await (part ?? page).screenshot({ animations: "disabled" });
    return png.equals(before) && (await page.locator(PENDING).count()) === 0;
  };
  await expect.poll(isUnchanged, { intervals: [700] }).toBe(true);
  save(name, ["-i", "-"], `scale=iw*${DENSITY / 2}:-1:flags=lanczos`, png);
}
