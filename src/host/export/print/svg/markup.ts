import { alphaOf } from "../../../../design/drawing/paint.ts";
import type { Color } from "../../../../design/drawing/paint.ts";
import { CLOSE, CUBIC, MOVE, operandCount } from "../../../../design/drawing/path.ts";
import type { Path } from "../../../../design/drawing/path.ts";
import type { Matrix, Rect } from "../../../../design/drawing/matrix.ts";
import { decimal } from "../space.ts";
import type { Space } from "../space.ts";

/** Any text as XML, in content or in an attribute. What XML cannot hold is dropped. */
export function escapeXml(text: string): string {
  return text
    .replace(/[^\t\n\r\x20-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu, "")
    .replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** With the space before it. Nothing where there is no value. */
export function attribute(name: string, value: string | false | undefined): string {
  return value ? ` ${name}="${escapeXml(value)}"` : "";
}

export function colorAttributes(name: string, opacityName: string, color: Color): string {
  const alpha = alphaOf(color);
  const opacity = alpha < 1 ? ` ${opacityName}="${decimal(alpha, 3)}"` : "";
  return ` ${name}="#${(color >>> 8).toString(16).padStart(6, "0")}"${opacity}`;
}

export function rectAttributes({ x, y, width, height }: Rect): string {
  const [left, top, across, down] = [x, y, width, height].map((value) => decimal(value, 6));
  return ` x="${left}" y="${top}" width="${across}" height="${down}"`;
}

export function transformAttribute(name: string, matrix: Matrix | undefined, outer: Space): string {
  return matrix ? ` ${name}="matrix(${outer.matrix(matrix)})"` : "";
}

export function pathData(path: Path, space: Space): string {
  let data = "";
  for (let at = 0; at < path.length;) {
    const verb = path[at++];
    data += verb === MOVE ? "M" : verb === CUBIC ? "C" : verb === CLOSE ? "Z" : "L";
    for (const end = at + operandCount(verb); at < end; at++)
      data += at + 1 < end ? `${space.number(path[at]!)} ` : space.number(path[at]!);
  }
  return data;
}
