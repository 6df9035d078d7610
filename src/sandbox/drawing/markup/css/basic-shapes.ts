// The shapes of `clip-path`.
import type { Area } from "../../../../design/drawing/drawing.ts";
import { transformPath } from "../../../../design/drawing/path.ts";
import { parsePathData } from "../../../../design/drawing/path-data.ts";
import type { Size } from "../../../../design/limits.ts";
import { splitOutside } from "../../../css-text.ts";
import { translation } from "../items.ts";
import { NoVectorForm } from "../scene.ts";
import { fourSides, lengthOf, parseCall, positionOf } from "./lengths.ts";
import { ellipsePath, polygonPath, radiusOf, rounded, roundedArea } from "./rounded-rect.ts";
import type { RoundedRect } from "./rounded-rect.ts";

function insetArea(inside: string, { width, height }: Size): Area {
  const [sides = "", corners = "0px"] = inside.split(" round ");
  const [top = 0, right = 0, bottom = 0, left = 0] = fourSides(splitOutside(sides, " ")).map(
    (side, at) => lengthOf(side, at % 2 ? width : height),
  );
  const words = splitOutside(corners, " ");
  const slash = words.indexOf("/");
  const wide = fourSides(slash < 0 ? words : words.slice(0, slash));
  const tall = fourSides(words.slice(slash + 1));
  const radii = wide.map((x, at) => radiusOf(`${x} ${tall[at]}`, { x: 0, y: 0, width, height }));
  const rect = {
    x: left,
    y: top,
    width: Math.max(0, width - left - right),
    height: Math.max(0, height - top - bottom),
  };
  return roundedArea(rounded(rect, radii));
}

function roundArea(isCircle: boolean, inside: string, size: Size): Area {
  const [radii = "", centre = "center"] = inside.split(/(?:^| )at /);
  const [x, y] = positionOf(centre, size);
  const [across, down] = [[x, size.width - x].map(Math.abs), [y, size.height - y].map(Math.abs)];
  const radius = (css: string | undefined, distances: number[], whole: number): number => {
    if (css === undefined || css === "closest-side") return Math.min(...distances);
    return css === "farthest-side" ? Math.max(...distances) : lengthOf(css, whole);
  };
  const [first, second] = splitOutside(radii, " ");
  if (!isCircle) {
    const [wide, tall] = [radius(first, across, size.width), radius(second, down, size.height)];
    return { path: ellipsePath(x, y, wide, tall) };
  }
  const both = radius(
    first,
    [...across, ...down],
    Math.hypot(size.width, size.height) / Math.SQRT2,
  );
  return { path: ellipsePath(x, y, both, both) };
}

function shapeArea(css: string, size: Size): Area {
  const [name, inside] = parseCall(css);
  if (name === "inset") return insetArea(inside, size);
  if (name === "circle" || name === "ellipse") return roundArea(name === "circle", inside, size);
  const isEvenOdd = inside.startsWith("evenodd");
  const given = inside.replace(/^(evenodd|nonzero), /, "");
  if (name === "path") return { path: parsePathData(given.slice(1, -1)), isEvenOdd };
  if (name !== "polygon" || given.includes("round ")) throw new NoVectorForm(`${name}() clip-path`);
  const points = splitOutside(given, ",").map((point) => positionOf(point, size));
  return { path: polygonPath(points), isEvenOdd };
}

/** `boxOf` answers for a keyword such as `content-box`. */
export function basicShapeArea(css: string, boxOf: (keyword: string) => RoundedRect): Area {
  const words = splitOutside(css, " ");
  const box = boxOf(words.find((word) => word.endsWith("-box")) ?? "border-box");
  const shape = words.find((word) => word.endsWith(")"));
  if (!shape) return roundedArea(box);
  const area = shapeArea(shape, box);
  return { ...area, path: transformPath(translation(box.x, box.y), area.path) };
}
