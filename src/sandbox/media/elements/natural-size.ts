// The browser loads no media here, so it would lay every video out at 300 × 150.
import type { Size } from "../../../design/limits.ts";
import { setAttribute } from "../../natives.ts";

const SIZE_MARK = "data-framewright-size";

const sheets = new WeakMap<Node, { style: HTMLStyleElement; sizes: Set<string> }>();

/** Gives a video in the page the natural size of its pictures, or with null takes that back. */
export function setNaturalSize(video: Element, size: Size | null): void {
  if (!size) return video.removeAttribute(SIZE_MARK);
  if (!video.isConnected) return;
  const { width, height } = size;
  const mark = `${width}x${height}`;
  if (video.getAttribute(SIZE_MARK) !== mark) setAttribute(video, SIZE_MARK, mark);
  const root = video.getRootNode();
  const sheet = sheets.get(root) ?? { style: document.createElement("style"), sizes: new Set() };
  sheets.set(root, sheet);
  const { style, sizes } = sheet;
  setAttribute(style, "data-framewright", "");
  // As the first layer, it gives way to every rule of the design.
  if (!style.isConnected && root instanceof ShadowRoot) root.append(style);
  else if (!style.isConnected) document.head.prepend(style);
  if (sizes.has(mark)) return;
  sizes.add(mark);
  style.append(
    `@layer { [${SIZE_MARK}="${mark}"] { contain: size; contain-intrinsic-size: ${width}px ${height}px; aspect-ratio: ${width} / ${height}; } }`,
  );
}
