import type { Group, Item } from "../../../design/drawing/drawing.ts";

import type { Matrix } from "../../../design/drawing/matrix.ts";
import type { WebFace } from "../../../design/drawing/text.ts";
import { walk } from "../../../design/drawing/walk.ts";
import type { Face } from "../../pictures/dom/font-faces.ts";
import { webFacesFor } from "../web-faces.ts";
import { readHtml } from "./html/html-reader.ts";
import { scaleOf } from "./items.ts";
import type { Artwork, Scene } from "./scene.ts";
import { SvgReader } from "./svg/svg-reader.ts";
import { expandUses } from "./svg/uses.ts";

/** The way to the picture from each group that waits to be filled. One that is drawn twice takes the larger. */
function locateJobs({ jobs }: Scene, items: Item[]): Map<Group, Matrix> {
  const found = new Map<Group, Matrix>();
  if (jobs.size === 0) return found;
  walk(items, (item, matrix) => {
    if (item.kind !== "group" || !jobs.has(item)) return;
    const before = found.get(item);
    if (!before || scaleOf(matrix) > scaleOf(before)) found.set(item, matrix);
  });
  return found;
}

function distinct(faces: WebFace[]): WebFace[] {
  const keyOf = (face: WebFace): string => JSON.stringify({ ...face, file: face.file?.key });
  return [...new Map(faces.map((face) => [keyOf(face), face])).values()];
}

/** `faces` are those that the copy's text may be set in. */
export async function readScene(scene: Scene, faces: Face[]): Promise<Artwork> {
  expandUses(scene);
  const items = readHtml(scene, new SvgReader(scene, readHtml), scene.root);
  for (const [group, toPicture] of locateJobs(scene, items))
    group.items = await scene.jobs.get(group)!(toPicture);
  const inner = [...scene.artworks];
  const own = await webFacesFor(scene.texts, faces);
  return {
    items,
    faces: distinct([...own, ...inner.flatMap((artwork) => artwork.faces)]),
    notices: [...new Set([...scene.notices, ...inner.flatMap(({ notices }) => notices)])],
  };
}
