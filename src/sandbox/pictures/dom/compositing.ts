// What only the browser's compositor does in a 3D scene. It has no part in drawing an SVG image, so
// without this an export would differ from the preview.
import { nameElement } from "./element-name.ts";
import { about, cornersOf, intersect, isTransformed, ownMatrix } from "./geometry.ts";
import type { PlacedBox } from "./geometry.ts";
import { reportLimit } from "./resources.ts";
import { appendStyle } from "./tree-copy.ts";
import type { TreeCopy } from "./tree-copy.ts";

/** Comparing every pair of more planes would take longer than drawing them. */
const MOST_COMPARED_PLANES = 64;
const TOUCHING_PX = 1;

function sizeOf(box: HTMLElement): { width: number; height: number } {
  return { width: box.offsetWidth, height: box.offsetHeight };
}

/** From the box's own coordinates to its parent's. */
function localMatrix(box: HTMLElement): DOMMatrix {
  return new DOMMatrix()
    .translate(box.offsetLeft, box.offsetTop)
    .multiply(ownMatrix(getComputedStyle(box), sizeOf(box)));
}

/** From the box's own coordinates to those of the plane that its 3D scene is drawn on. */
export function sceneMatrix(box: HTMLElement): DOMMatrix {
  const parent = box.parentElement;
  let outer = new DOMMatrix();
  if (parent instanceof HTMLElement) {
    const { transformStyle, perspective, perspectiveOrigin } = getComputedStyle(parent);
    if (transformStyle === "preserve-3d") outer = sceneMatrix(parent);
    // Chromium crashes on a DOMMatrix of `perspective(none)`.
    if (perspective !== "none")
      outer.multiplySelf(about(perspectiveOrigin, `perspective(${perspective})`));
  }
  return outer.multiply(localMatrix(box));
}

function straddles(box: PlacedBox, plane: PlacedBox): boolean {
  const matrix = plane.matrix.inverse().multiply(box.matrix);
  const depths = cornersOf({ ...box, matrix }).map(({ z }) => z);
  return Math.min(...depths) < -TOUCHING_PX && Math.max(...depths) > TOUCHING_PX;
}

function reportCrossing(boxes: HTMLElement[]): void {
  const planes = boxes.slice(0, MOST_COMPARED_PLANES).map((box) => {
    return { box, ...sizeOf(box), matrix: localMatrix(box), around: box.getBoundingClientRect() };
  });
  for (const a of planes) {
    const b = planes.find(
      (each) => intersect(a.around, each.around) && straddles(a, each) && straddles(each, a),
    );
    if (!b) continue;
    return reportLimit(
      `${nameElement(a.box)} and ${nameElement(b.box)} cross in 3D. An export draws the nearer one whole: split them where they meet.`,
    );
  }
}

/** Stacks the children by how near their centres are. Planes that cross are not cut. */
function sortByDepth({ pairs }: TreeCopy, scene: HTMLElement): void {
  const boxes = [...scene.children].filter((child) => child instanceof HTMLElement);
  reportCrossing(boxes);
  const planes = boxes.map((box) => {
    const centre = { x: box.offsetWidth / 2, y: box.offsetHeight / 2 };
    const { z, w } = sceneMatrix(box).transformPoint(centre);
    const style = getComputedStyle(box);
    // Positioning a box that is not transformed would move what is placed against its parent.
    const place =
      style.position === "static" && isTransformed(style) ? "position: relative; inset: 0; " : "";
    return { box, place, nearness: Math.round((z / w) * 100), level: Number(style.zIndex) || 0 };
  });
  if (planes.every(({ nearness }) => nearness === planes[0]!.nearness)) return;
  planes.sort((a, b) => a.nearness - b.nearness || a.level - b.level);
  // Those behind the scene's own plane go under its content that is not positioned.
  const behind = planes.filter(({ nearness }) => nearness < 0).length;
  planes.forEach(({ box, place }, rank) => {
    appendStyle(pairs.get(box)!, `${place}z-index: ${rank - behind} !important`);
  });
}

function hideFace(copy: TreeCopy, box: HTMLElement): void {
  const isFlat = getComputedStyle(box).transformStyle === "flat";
  appendStyle(copy.pairs.get(box)!, isFlat ? "opacity: 0 !important" : "visibility: hidden");
  // In a scene, a child that is transformed has a face of its own.
  for (const child of isFlat ? [] : box.children) {
    if (isTransformed(getComputedStyle(child))) copy.pin(child, ["visibility"]);
  }
}

/** Writes hidden back faces and the order in depth into the copy. */
export function freezeCompositing(copy: TreeCopy): void {
  for (const live of copy.pairs.keys()) {
    if (!(live instanceof HTMLElement)) continue;
    const { transformStyle, backfaceVisibility } = getComputedStyle(live);
    if (transformStyle === "preserve-3d") sortByDepth(copy, live);
    if (backfaceVisibility === "hidden" && sceneMatrix(live).inverse().m33 < 0)
      hideFace(copy, live);
  }
}
