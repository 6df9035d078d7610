import type { Page } from "playwright";
import { findDifference } from "../../src/host/fidelity/difference.ts";
import { decodePng, psnr } from "../support/media.ts";
import type { Picture } from "../support/media.ts";
import { PHOTO_SIZE } from "./cases/photos.ts";

type Cases = { name: string; markup: string }[];

const LEAST_PSNR = 30;
const SCROLL = `document.querySelector("[data-scrolled]")?.scrollTo(0, 50)`;

const design = (engine: string, cases: Cases, rest: string) => ({
  cases,
  source: `import engine from "framewright/${engine}";
    const CASES = ${JSON.stringify(cases.map(({ markup }) => markup))};
    export const settings = { engine, timeline: { frames: CASES.length } };
    ${rest}`,
});

/** A frame for each case. */
export const htmlDesign = (cases: Cases) =>
  design(
    "react",
    cases,
    `import { useDrawLoop } from "framewright/react";
    import { useEffect } from "react";
    export const handler = ({ drawLoop, frame }) => {
      const n = useDrawLoop(drawLoop);
      useEffect(() => (${SCROLL}, frame()));
      return <div style={${JSON.stringify(PHOTO_SIZE)}} dangerouslySetInnerHTML={{ __html: CASES[n] }} />;
    };`,
  );

export const svgDesign = (cases: Cases) =>
  design(
    "svg",
    cases,
    "export const handler = ({ drawLoop, frame }) => drawLoop((n) => frame(CASES[n]));",
  );

/** Each case as the browser paints it on white. */
export async function paintPhotos(page: Page, cases: Cases, files: Record<string, Buffer>) {
  await page.setViewportSize(PHOTO_SIZE);
  await page.route("**/*", (route) => {
    const body = files[new URL(route.request().url()).pathname.slice(1)];
    return route.fulfill(body ? { body } : { contentType: "text/html", body: "" });
  });
  await page.goto("http://localhost/");
  const painted: Picture[] = [];
  for (const { markup } of cases) {
    await page.setContent(`<!doctype html><body style="margin: 0">${markup}`);
    await page.evaluate(SCROLL);
    painted.push(decodePng(await page.screenshot()));
  }
  return painted;
}

/** Over white. */
function bitmapOf({ width, height, data }: Picture) {
  const flat = Uint8ClampedArray.from(data, (level, at) =>
    at % 4 === 3 ? 255 : 255 - ((255 - level) * data[at | 3]!) / 255,
  );
  return { width, height, data: flat };
}

/** They are judged as `check` judges, which overlooks a shift of a pixel, and by their PSNR, which does not. */
export function wrongPhotos(cases: Cases, exported: Picture[], painted: Picture[]) {
  return cases.flatMap(({ name }, at) => {
    const [ours, theirs] = [bitmapOf(exported[at]!), bitmapOf(painted[at]!)];
    const pixels = findDifference(ours, theirs).length;
    const decibels = psnr({ ...ours, data: new Uint8Array(ours.data) }, painted[at]!);
    return pixels > 0 || decibels < LEAST_PSNR
      ? [`${name}: ${pixels} pixels, ${decibels.toFixed(1)} dB`]
      : [];
  });
}
