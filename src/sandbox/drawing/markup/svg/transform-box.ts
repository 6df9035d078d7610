// Firefox paints a transform about its `transform-box`, but reports it as if that box began at 0, 0.
import { multiply } from "../../../../design/drawing/matrix.ts";
import type { Matrix } from "../../../../design/drawing/matrix.ts";
import { setAttribute } from "../../../natives.ts";
import { important, SVG } from "../../../pictures/dom/tree-copy.ts";
import { translation } from "../items.ts";
import { NoVectorForm } from "../scene.ts";
import type { Scene } from "../scene.ts";

let omitsCorner: boolean | undefined;

function probe({ root }: Scene): boolean {
  const svg = document.createElementNS(SVG, "svg");
  const line = svg.appendChild(document.createElementNS(SVG, "line"));
  for (const name of ["x1", "x2", "y2"]) setAttribute(line, name, "100");
  setAttribute(svg, "style", important("all: initial"));
  setAttribute(line, "style", important("all: initial", "transform-box: fill-box", "scale: 2"));
  root.after(svg);
  const shift = line.getCTM()?.e;
  svg.remove();
  return shift === 0;
}

export function isMisreported(element: Element, scene: Scene): boolean {
  if (!(element instanceof SVGElement) || !element.ownerSVGElement) return false;
  return (omitsCorner ??= probe(scene)) && getComputedStyle(element).transformBox !== "view-box";
}

/** The transform that is painted, from the one that is reported. */
export function aboutOwnBox(element: SVGGraphicsElement, reported: Matrix, scene: Scene): Matrix {
  const [a, b, c, d] = reported;
  const isOnlyMoved = Math.hypot(a - 1, b, c, d - 1) < 1e-6;
  if (isOnlyMoved || !isMisreported(element, scene)) return reported;
  if (!scene.isInPlace || !/^(fill|content)/.test(getComputedStyle(element).transformBox))
    throw new NoVectorForm("transform-box");
  const { x, y } = element.getBBox();
  return multiply(multiply(translation(x, y), reported), translation(-x, -y));
}
