import type { Drawing, DrawingImage } from "../../design/drawing/drawing.ts";
import { walk } from "../../design/drawing/walk.ts";
import { keyOf } from "../../design/files/blob-key.ts";
import { formatCount, LIMITS } from "../../design/limits.ts";
import { ProblemError } from "../../design/problems/problem.ts";
import type { KeyedDrawing } from "../../protocol/requests.ts";

export function tooManyShapes(): ProblemError {
  return new ProblemError({
    headline: `The picture has more than the limit of ${formatCount(LIMITS.shapes)} shapes on a page.`,
    detail: "Draw fewer, or export a PNG with a paper and a dpi.",
  });
}

/** Readies a drawing for the host, which cannot tell the Blobs of two messages apart without reading them. */
export async function handOver(drawing: Drawing): Promise<KeyedDrawing> {
  const imageKeys = new Map<DrawingImage, string>();
  let shapes = 0;
  walk(drawing.items, (item) => {
    if (item.kind !== "group" && ++shapes > LIMITS.shapes) throw tooManyShapes();
    if (item.kind === "image") imageKeys.set(item.image, "");
  });
  for (const image of imageKeys.keys()) imageKeys.set(image, await keyOf(image.file));
  return { drawing, imageKeys };
}
