import { Batch, type DeviceOptions } from "../index.ts";
import { testDevice } from "./devices.ts";
import { canvasPixels, difference } from "./pictures.ts";

type Context = OffscreenCanvasRenderingContext2D;

/** `compare` draws with the batch and with canvas 2D, and gives the difference. */
export function testBatch(options: DeviceOptions = {}) {
  const device = testDevice({
    width: 64,
    height: 48,
    contextAttributes: { antialias: true },
    ...options,
  });
  const batch = new Batch(device);
  const compare = (drawing: () => unknown, reference: (ctx: Context) => void) => {
    batch.draw(drawing, { clear: "transparent" });
    return difference(device.readPixels(), canvasPixels(device, reference));
  };
  return { device, batch, compare };
}

export function box(ctx: Context, color: string, ...area: [number, number, number, number]) {
  Object.assign(ctx, { fillStyle: color }).fillRect(...area);
}

/** 16 × 8, unlike itself when flipped either way, with a translucent quarter. */
export function card() {
  const ctx = new OffscreenCanvas(16, 8).getContext("2d");
  box(ctx, "red", 0, 0, 8, 4);
  box(ctx, "lime", 8, 0, 8, 4);
  box(ctx, "blue", 0, 4, 8, 4);
  box(ctx, "#ffff0066", 8, 4, 8, 4);
  return ctx.canvas;
}
