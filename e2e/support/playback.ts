import { readFileSync } from "node:fs";
import { expect } from "playwright/test";
import type { Page } from "playwright/test";
import { BROWSER_FLAGS } from "../../src/node/render/find-browser.ts";
import { WHOLE_BROWSER } from "./browsers.ts";
import { readMark } from "./designs.ts";
import { decodePng } from "./media.ts";
import type { Picture } from "./media.ts";

/**
 * Makes Chromium show video as it does on a machine with a GPU. Its software path cuts BT.709's
 * blue factor down to 2, and so shows #002EBB as #002EB3 from any file, ffmpeg's lossless ones too.
 */
export const WITH_GPU = {
  executablePath: WHOLE_BROWSER,
  args: [
    ...BROWSER_FLAGS,
    "--enable-gpu",
    "--use-gl=angle",
    "--use-angle=swiftshader",
    "--ignore-gpu-blocklist",
  ],
};

/** Opens a video of a `counterDesign` in the page's browser, and seeks to each of these frames. */
export async function playVideo(page: Page, path: string, frameRate: number, numbers: number[]) {
  const video = await page.evaluateHandle(
    async (base64) => {
      const element = document.createElement("video");
      const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
      element.src = URL.createObjectURL(new Blob([bytes]));
      await new Promise((resolve, reject) => {
        element.onloadeddata = resolve;
        element.onerror = () => reject(new Error(element.error!.message));
      });
      return element;
    },
    readFileSync(path, "base64"),
  );
  const picture = async () => {
    const url = await video.evaluate((element) => {
      const size = { width: element.videoWidth, height: element.videoHeight };
      const canvas = Object.assign(document.createElement("canvas"), size);
      canvas.getContext("2d")!.drawImage(element, 0, 0);
      return canvas.toDataURL();
    });
    return decodePng(Buffer.from(url.split(",")[1]!, "base64"));
  };
  const frames: Picture[] = [];
  for (const [index, number] of numbers.entries()) {
    await video.evaluate(
      (element, time) => (element.currentTime = time),
      (number + 0.5) / frameRate,
    );
    // The picture changes some time after the "seeked" event.
    await expect.poll(async () => readMark((frames[index] = await picture()))).toBe(number);
  }
  const lengths = await video.evaluate(({ duration, seekable }) => [duration, seekable.end(0)]);
  return { lengths, frames };
}
