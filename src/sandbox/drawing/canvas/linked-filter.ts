import type { Size } from "../../../design/limits.ts";
import { getCanvasContext } from "../../natives.ts";
import { wholeOf } from "./bounds.ts";
import type { Command } from "./commands.ts";
import { wholeImage } from "./recording.ts";
import { replay } from "./replay.ts";
import { copyPixels } from "./surfaces.ts";

export const LINKED_FILTER =
  "What the canvas draws through an SVG filter became an image, with the canvas's own pixels.";

/**
 * A filter that is an element of the page may change or go, and knows no other scale, so the command
 * is painted at once. `image` is what an image command was given. Null for a pattern.
 */
export function paintThroughLink(command: Command, size: Size, image: unknown): Command | null {
  const { effects } = command;
  if (command.kind !== "image" && typeof command.style === "object")
    if (command.style.kind === "tiling") return null;
  // Only a canvas that is an element finds the filter.
  const context = getCanvasContext(Object.assign(document.createElement("canvas"), size), "2d", {
    willReadFrequently: true,
  });
  const alone: Command = {
    ...command,
    effects: { ...effects, composite: "source-over", shadow: null, clip: null },
  };
  replay(context, alone, { x: 0, y: 0, scale: 1 }, () => ({
    image: image as CanvasImageSource,
    density: 1,
  }));
  const source = copyPixels(context.canvas, wholeOf(size), LINKED_FILTER);
  return { ...wholeImage(source), effects: { ...effects, alpha: 1, filter: null } };
}
