// Safari before 26 says that an SVG image has loaded before the fonts and images inside it have.
// Later ones still do so for a large image.
import { within } from "../natives.ts";
import { offscreenContext, prepare } from "./canvas-picture.ts";
import { isSafari } from "./which-browser.ts";

const SIDE_PX = 256;
const PAUSE_MS = 40;
/** The picture counts as complete when it has stayed the same over this many pauses. */
const STEADY_PAUSES = 3;
const MOST_PAUSES = 50;

const LARGE_IMAGE_BYTES = 100_000;

const NOTICE =
  "Safari does not always say when the fonts and images of HTML or SVG are ready. Each frame is given time for them; check the file, or use another browser.";

/** Browsers on iOS do not all name their version. Anchor positioning came in the same release. */
const isBefore26 = !CSS.supports("anchor-name", "--a");

function glance(image: CanvasImageSource, context: OffscreenCanvasRenderingContext2D): Uint32Array {
  prepare(context, { width: SIDE_PX, height: SIDE_PX });
  context.drawImage(image, 0, 0, SIDE_PX, SIDE_PX);
  return new Uint32Array(context.getImageData(0, 0, SIDE_PX, SIDE_PX).data.buffer);
}

/** Draws the image, which starts its loads, and goes on until its picture has stopped changing. */
export async function untilSteady(
  image: CanvasImageSource,
  pause: () => Promise<unknown> = () => within(PAUSE_MS, new Promise(() => {})),
): Promise<void> {
  const context = offscreenContext({ willReadFrequently: true });
  let before = glance(image, context);
  for (let pauses = 0, steady = 0; steady < STEADY_PAUSES && pauses < MOST_PAUSES; pauses++) {
    await pause();
    const now = glance(image, context);
    steady = now.every((pixel, index) => pixel === before[index]) ? steady + 1 : 0;
    before = now;
  }
}

/** For an SVG image that has just loaded, and has fonts or images inside it. */
export async function awaitLateFiles(
  image: HTMLImageElement,
  largestImageBytes: number,
  notify: (text: string) => void,
): Promise<void> {
  if (!isSafari || (!isBefore26 && largestImageBytes < LARGE_IMAGE_BYTES)) return;
  notify(NOTICE);
  await untilSteady(image);
}
