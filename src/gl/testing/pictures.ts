import type { Device } from "../index.ts";

/** What canvas 2D draws at the device's size, as `readPixels` would give it. */
export function canvasPixels(
  device: Device,
  draw: (ctx: OffscreenCanvasRenderingContext2D) => void,
) {
  const { pixelWidth, pixelHeight, pixelRatio } = device;
  const canvas = new OffscreenCanvas(pixelWidth, pixelHeight);
  const ctx = canvas.getContext("2d", { willReadFrequently: true });
  ctx.scale(pixelRatio, pixelRatio);
  draw(ctx);
  const { data } = ctx.getImageData(0, 0, pixelWidth, pixelHeight);
  const rowLength = pixelWidth * 4;
  return new Uint8Array(data.length).map((_, i) => {
    const at = (pixelHeight - 1 - Math.floor(i / rowLength)) * rowLength + (i % rowLength);
    return i % 4 === 3 ? data[at] : Math.round((data[at] * data[at | 3]) / 255);
  });
}

/** The summed difference as a share of all that is in the reference, and the worst one in levels. */
export function difference(actual: ArrayLike<number>, reference: ArrayLike<number>) {
  let [sum, total, worst] = [0, 0, 0];
  for (let i = 0; i < reference.length; i++) {
    const gap = Math.abs(actual[i] - reference[i]);
    sum += gap;
    total += reference[i];
    worst = Math.max(worst, gap);
  }
  return { share: sum / total, worst };
}

/** The pixel at a point of the picture, from its top left. */
export function pixelAt(device: Device, x: number, y: number) {
  const { pixelRatio, pixelHeight } = device;
  const row = pixelHeight - 1 - Math.floor(y * pixelRatio);
  return Array.from(device.readPixels([Math.floor(x * pixelRatio), row, 1, 1]));
}
