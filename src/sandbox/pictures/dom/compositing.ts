// What only the browser's compositor does. It has no part in drawing an SVG image, so without this
// an export would differ from the preview.
import { reportMissing } from "./resources.ts";
import { appendStyle } from "./tree-copy.ts";
import type { TreeCopy } from "./tree-copy.ts";

const NO_BACKDROP =
  "backdrop-filter is left out, since the browser cannot export it. Use filter on a copy of the background.";
const AXES: Record<string, string> = { x: "1, 0, 0", y: "0, 1, 0", z: "0, 0, 1" };

/** The values of a list. Each may be a function, such as `calc()`, with spaces in it. */
function parts(value: string): string[] {
  return value === "none"
    ? []
    : (value.match(/\w+\((?:[^()]|\((?:[^()]|\([^()]*\))*\))*\)|\S+/g) ?? []);
}

function isTransformed(element: Element): boolean {
  const { transform, translate, rotate, scale } = getComputedStyle(element);
  return [transform, translate, rotate, scale].some((value) => value !== "none");
}

function about(origin: string, transform: string): DOMMatrix {
  const [x = 0, y = 0, z = 0] = parts(origin).map(parseFloat);
  return new DOMMatrix()
    .translate(x, y, z)
    .multiply(new DOMMatrix(transform))
    .translate(-x, -y, -z);
}

/** `translate`, `rotate`, `scale` and `transform` as one list, with no percentages. */
function transformList(box: HTMLElement, style: CSSStyleDeclaration): string {
  const sides = [box.offsetWidth, box.offsetHeight, 0];
  const [x = "0px", y = "0px", z = "0px"] = parts(style.translate).map((part, axis) =>
    part.replace(/[\d.]+(e-\d+)?%/g, (share) => `${(parseFloat(share) / 100) * sides[axis]!}px`),
  );
  const turn = parts(style.rotate);
  const angle = turn.pop() ?? "0deg";
  const axis = AXES[turn[0] ?? "z"] ?? turn.join(", ");
  const [wide = "1", tall = wide, deep = "1"] = parts(style.scale);
  const rest = style.transform === "none" ? "" : style.transform;
  return `translate3d(${x}, ${y}, ${z}) rotate3d(${axis}, ${angle}) scale3d(${wide}, ${tall}, ${deep}) ${rest}`;
}

/** From the box's own coordinates to those of the plane that its 3D scene is drawn on. */
function sceneMatrix(box: HTMLElement): DOMMatrix {
  const parent = box.parentElement;
  let outer = new DOMMatrix();
  if (parent instanceof HTMLElement) {
    const { transformStyle, perspective, perspectiveOrigin } = getComputedStyle(parent);
    if (transformStyle === "preserve-3d") outer = sceneMatrix(parent);
    // Chromium crashes on a DOMMatrix of `perspective(none)`.
    if (perspective !== "none")
      outer.multiplySelf(about(perspectiveOrigin, `perspective(${perspective})`));
  }
  const style = getComputedStyle(box);
  return outer
    .translate(box.offsetLeft, box.offsetTop)
    .multiply(about(style.transformOrigin, transformList(box, style)));
}

/** Stacks the children by how near their centres are. Planes that cross are not cut. */
function sortByDepth({ pairs }: TreeCopy, scene: HTMLElement): void {
  const boxes = [...scene.children].filter((child) => child instanceof HTMLElement);
  const planes = boxes.map((box) => {
    const centre = { x: box.offsetWidth / 2, y: box.offsetHeight / 2 };
    const { z, w } = sceneMatrix(box).transformPoint(centre);
    const { zIndex, position } = getComputedStyle(box);
    // Positioning a box that is not transformed would move what is placed against its parent.
    const place =
      position === "static" && isTransformed(box) ? "position: relative; inset: 0; " : "";
    return { box, place, nearness: Math.round((z / w) * 100), level: Number(zIndex) || 0 };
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
    if (isTransformed(child)) copy.pin(child, ["visibility"]);
  }
}

/** Writes hidden back faces and the order in depth into the copy, and drops backdrop filters. */
export function freezeCompositing(copy: TreeCopy): void {
  for (const [live, twin] of copy.pairs) {
    if (!(live instanceof HTMLElement)) continue;
    const { transformStyle, backfaceVisibility, backdropFilter } = getComputedStyle(live);
    if (transformStyle === "preserve-3d") sortByDepth(copy, live);
    if (backfaceVisibility === "hidden" && sceneMatrix(live).inverse().m33 < 0)
      hideFace(copy, live);
    if (backdropFilter && backdropFilter !== "none") {
      appendStyle(twin, "backdrop-filter: none !important");
      reportMissing(new Error(NO_BACKDROP));
    }
  }
}
