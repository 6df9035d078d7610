import { rgba } from "../../design/drawing/paint.ts";
import type { Color } from "../../design/drawing/paint.ts";
import { getOffscreenContext } from "../natives.ts";

const LEGACY = /^rgba?\(([\d.]+), ([\d.]+), ([\d.]+)(?:, ([\d.]+))?\)$/;
const ALPHA = /\s*\/\s*([\d.e-]+|none)\)$/;

let probe: OffscreenCanvasRenderingContext2D | undefined;

function parsePlain(css: string): Color | null {
  if (/^#[\da-f]{6}$/i.test(css)) return parseInt(css.slice(1), 16) * 256 + 255;
  const [, red, green, blue, alpha = 1] = LEGACY.exec(css) ?? [];
  return red === undefined ? null : rgba(Number(red), Number(green), Number(blue), Number(alpha));
}

/** Any colour that the browser knows, as it paints it in sRGB. Anything else is transparent. */
export function parseColor(css: string): Color {
  const plain = parsePlain(css);
  if (plain !== null) return plain;
  probe ??= getOffscreenContext(new OffscreenCanvas(1, 1), "2d", { willReadFrequently: true })!;
  probe.fillStyle = "transparent";
  probe.fillStyle = css;
  const normal = probe.fillStyle;
  const legacy = parsePlain(normal);
  if (legacy !== null) return legacy;
  // Opaque, since a pixel with little alpha keeps little of its colour.
  probe.fillStyle = normal.replace(ALPHA, ")");
  probe.fillRect(0, 0, 1, 1);
  const [red = 0, green = 0, blue = 0] = probe.getImageData(0, 0, 1, 1).data;
  return rgba(red, green, blue, Number(ALPHA.exec(normal)?.[1] ?? 1) || 0);
}
