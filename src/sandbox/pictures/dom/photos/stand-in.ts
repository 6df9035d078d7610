import type { Size } from "../../../../design/limits.ts";
import { sizedSvg } from "../embed.ts";
import type { Use } from "./uses.ts";

export type StandInColor = "none" | "black" | "white";

const standIns = new Map<string, Blob>();

/**
 * The `preserveAspectRatio` for an SVG that takes the place of a photo: in an `<image>`, some browsers
 * heed that of the file, and not the element's. Null where the uses would need different ones.
 */
export function fittingOf(uses: Use[]): string | null {
  const fittings = uses.map(({ element }) =>
    element instanceof SVGImageElement
      ? element.getAttribute("preserveAspectRatio")?.trim() || "xMidYMid"
      : "none",
  );
  const [fitting = "none"] = fittings;
  return /^(none|x(Min|Mid|Max)Y(Min|Mid|Max))( +(meet|slice))?$/.test(fitting) &&
    fittings.every((each) => each === fitting)
    ? fitting
    : null;
}

/** As large as the photo in a layout, with none of its bytes. Equal ones are the same Blob. */
export function standInFor(size: Size, color: StandInColor, fitting = "none"): Blob {
  // Where it leaves no margins, only the clip may smooth its edge, as it does an image's.
  const area = /none|slice/.test(fitting)
    ? 'x="-100%" y="-100%" width="300%" height="300%"'
    : 'width="100%" height="100%"';
  const svg = sizedSvg(size, fitting, `<rect ${area} fill="${color}"/>`);
  if (!standIns.has(svg)) standIns.set(svg, new Blob([svg], { type: "image/svg+xml" }));
  return standIns.get(svg)!;
}
