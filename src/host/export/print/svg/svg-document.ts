import { BLEND_MODES } from "../../../../design/drawing/drawing.ts";
import type {
  Group,
  Item,
  Paint,
  Pattern,
  PlacedImage,
  Shape,
  Text,
} from "../../../../design/drawing/drawing.ts";
import { multiply } from "../../../../design/drawing/matrix.ts";
import type { Matrix, Rect } from "../../../../design/drawing/matrix.ts";
import type { Color, ConicGradient } from "../../../../design/drawing/paint.ts";
import { rectPath } from "../../../../design/drawing/path.ts";
import type { TextMode } from "../../../../design/print/print-options.ts";
import type { Appender } from "../../files/appender.ts";
import { runOutline } from "../../text/glyph-run.ts";
import { areaOfPaint, DEFAULT_MITER_LIMIT, visibleArea } from "../bounds.ts";
import { imageMatrix } from "../image-file.ts";
import { blendsBehind, blendsThrough } from "../page.ts";
import type { Page } from "../page.ts";
import { decimal, decimals, Space } from "../space.ts";
import { TextOutput } from "../text-output.ts";
import { tileSteps } from "../tiling.ts";
import { conicElements, gradientElement } from "./gradients.ts";
import { canBeLive, LiveText } from "./live-text.ts";
import {
  attribute,
  colorAttributes,
  pathData,
  rectAttributes,
  transformAttribute,
} from "./markup.ts";
import { sheetOf } from "./sheet.ts";
import { hardPixelFactor, imageUrl } from "./svg-images.ts";

const WHITE = 0xffffff00;

class SvgDocument {
  readonly #page: Page;
  readonly #liveText: LiveText | null;
  readonly #output = new TextOutput();
  /** What comes before the text in `#output`. A function gives its text when the file is written. */
  readonly #parts: (Uint8Array | (() => Promise<string>))[] = [];
  /** The ids of what is defined already, by what it is. */
  readonly #ids = new Map<string, string>();
  readonly #tiles = new Map<Pattern, Record<string, string>>();
  #count = 0;
  /** Few programs know masks by alpha, so those are drawn in white, and used by their luminance. */
  #isWhite = false;

  constructor(page: Page, text: TextMode) {
    this.#page = page;
    this.#liveText = text === "live" ? new LiveText() : null;
  }

  async write(file: Appender, isOnPaper: boolean): Promise<void> {
    const { layout, drawing } = this.#page;
    const { start, end, shown } = sheetOf(layout, drawing.width, isOnPaper);
    const space = new Space(shown, Math.max(1, layout.picture.width / drawing.width));
    this.#output.write(start);
    if (this.#liveText) this.#later(() => this.#liveText!.styleElement());
    if (blendsBehind(drawing.items))
      this.#item({ kind: "group", isIsolated: true, items: drawing.items }, space);
    else this.#items(drawing.items, space);
    this.#output.write(end);
    for (const part of [...this.#parts, ...this.#output.take()])
      await file.append(typeof part === "function" ? new TextEncoder().encode(await part()) : part);
  }

  #later(text: () => Promise<string>): void {
    this.#parts.push(...this.#output.take(), text);
  }

  #newId(kind: string): string {
    return `${kind}-${++this.#count}`;
  }

  /** Defines the element unless an equal one is there, and returns a reference to it. */
  #define(kind: string, element: (id: string) => string): string {
    const key = element("");
    if (!this.#ids.has(key)) {
      this.#ids.set(key, this.#newId(kind));
      this.#output.write(`<defs>${element(` id="${this.#ids.get(key)}"`)}</defs>\n`);
    }
    return `url(#${this.#ids.get(key)})`;
  }

  /**
   * `groups` are the opening tags of groups around the items, which are not written yet. In SVG a
   * clip would keep an item from blending with what is behind it, so the blending goes around them.
   */
  #items(items: Item[], space: Space, groups: string[] = []): void {
    const output = this.#output;
    let isOpen = false;
    const setOpen = (opens: boolean): void => {
      if (opens !== isOpen) output.write(opens ? groups.join("") : "</g>\n".repeat(groups.length));
      isOpen = opens;
    };
    for (const item of items) {
      if (item.kind === "group" && blendsThrough(item)) {
        const inner = space.within(item.transform);
        setOpen(false);
        if (inner) this.#items(item.items, inner, [...groups, this.#groupTag(item, space, inner)]);
      } else if (item.blend && groups.length > 0) {
        setOpen(false);
        output.write(`<g${this.#mixing({ blend: item.blend })}>`);
        setOpen(true);
        this.#item({ ...item, blend: undefined }, space);
        setOpen(false);
        output.write("</g>\n");
      } else {
        setOpen(true);
        this.#item(item, space);
      }
    }
    setOpen(false);
  }

  #item(item: Item, outer: Space): void {
    const space = outer.within(item.transform);
    if (!space || (item.opacity ?? 1) <= 0) return;
    if (item.kind === "image") return this.#image(item, outer, space);
    if (item.kind === "text") return this.#text(item, outer, space);
    if (item.kind === "shape") return this.#shape(item, outer, space);
    this.#output.write(this.#groupTag(item, outer, space));
    this.#items(item.items, space);
    this.#output.write("</g>\n");
  }

  #mixing({ opacity = 1, blend }: Pick<Item, "opacity" | "blend">, isolates = false): string {
    const blends = blend && !this.#isWhite && BLEND_MODES.includes(blend);
    const style = blends ? `mix-blend-mode:${blend}` : isolates && "isolation:isolate";
    return attribute("opacity", opacity < 1 && decimal(opacity, 3)) + attribute("style", style);
  }

  #placing(item: Item, outer: Space): string {
    const isolates = item.kind === "group" && blendsBehind(item.items) && !blendsThrough(item);
    return transformAttribute("transform", item.transform, outer) + this.#mixing(item, isolates);
  }

  #shape(shape: Shape, outer: Space, space: Space): void {
    if (shape.path.length === 0) return;
    const paint = this.#paints(shape, space) + (shape.isEvenOdd ? ' fill-rule="evenodd"' : "");
    const data = pathData(shape.path, space);
    this.#output.write(`<path d="${data}"${paint}${this.#placing(shape, outer)}/>\n`);
  }

  #text(text: Text, outer: Space, space: Space): void {
    const { runs = [], items = [] } = this.#page.texts.get(text) ?? {};
    const paint = this.#paints(text, space);
    const placing = this.#placing(text, outer);
    if (placing) this.#output.write(`<g${placing}>`);
    for (const run of runs) {
      const element =
        this.#liveText && canBeLive(run)
          ? this.#liveText.element(run, text, paint, space)
          : `<path d="${pathData(runOutline(run), space)}"${paint}${attribute("aria-label", run.text)}/>`;
      this.#output.write(`${element}\n`);
    }
    this.#items(items, space);
    if (placing) this.#output.write("</g>\n");
  }

  #image(item: PlacedImage, outer: Space, space: Space): void {
    const output = this.#output;
    const image = this.#page.images.get(item.image)!;
    const isWhite = this.#isWhite;
    const pointsPerPixel = space.scale * Math.abs(item.width / item.image.width);
    const factor = item.isPixelated ? hardPixelFactor(item.image, pointsPerPixel) : 1;
    const repaint = isWhite || factor > 1 ? { isWhite, factor } : null;
    const jpeg = repaint ? null : image.jpeg;
    const { width, height } = jpeg ?? item.image;
    const fromPixels: Matrix = [1 / width, 0, 0, 1 / height, 0, 0];
    const own = multiply(imageMatrix(item, jpeg?.orientation), fromPixels);
    const transform = item.transform ? multiply(item.transform, own) : own;
    const attributes = this.#placing({ ...item, transform }, outer);
    const key = `image ${image.key} ${isWhite} ${item.isPixelated} ${factor}`;
    const known = this.#ids.get(key);
    if (known) return output.write(`<use xlink:href="#${known}"${attributes}/>\n`);
    const id = this.#newId("image");
    this.#ids.set(key, id);
    const rendering = item.isPixelated
      ? ' image-rendering="optimizeSpeed" style="image-rendering:pixelated"'
      : "";
    output.write(
      `<g${attributes}><image id="${id}" width="${decimal(width)}" height="${decimal(height)}" preserveAspectRatio="none"${rendering} xlink:href="`,
    );
    this.#later(() => imageUrl(image, repaint));
    output.write('"/></g>\n');
  }

  /** Defines its clip and mask too. */
  #groupTag(group: Group, outer: Space, space: Space): string {
    const { clip, name } = group;
    const rule = attribute("clip-rule", clip?.isEvenOdd && "evenodd");
    const data = clip && pathData(clip.path, space);
    const clipUrl =
      clip && this.#define("clip", (id) => `<clipPath${id}><path d="${data}"${rule}/></clipPath>`);
    const attributes = [
      attribute("data-name", name),
      this.#placing(group, outer),
      attribute("clip-path", clipUrl),
      attribute("mask", this.#mask(group, space)),
    ];
    return `<g${attributes.join("")}>\n`;
  }

  #mask(group: Group, space: Space): string | undefined {
    if (!group.mask) return undefined;
    const area = visibleArea(group, space, this.#page.texts) ?? { x: 0, y: 0, width: 0, height: 0 };
    const [id, wasWhite] = [this.#newId("mask"), this.#isWhite];
    this.#output.write(`<mask id="${id}" maskUnits="userSpaceOnUse"${rectAttributes(area)}>\n`);
    this.#isWhite = group.mask.by === "alpha";
    this.#items(group.mask.items, space);
    this.#isWhite = wasWhite;
    this.#output.write("</mask>\n");
    return `url(#${id})`;
  }

  #paints(item: Shape | Text, space: Space): string {
    const fill = this.#paint("fill", item.fill, item, space);
    if (!item.stroke) return fill;
    const {
      paint,
      width,
      cap,
      join,
      miterLimit = DEFAULT_MITER_LIMIT,
      dash,
      dashOffset,
    } = item.stroke;
    return [
      fill,
      this.#paint("stroke", paint, item, space),
      attribute("stroke-width", decimal(width, space.scale > 100 ? 12 : 5)),
      attribute("stroke-linecap", cap),
      attribute("stroke-linejoin", join),
      attribute("stroke-miterlimit", !join && decimal(Math.max(1, miterLimit))),
      attribute("stroke-dasharray", dash && decimals(dash, 6)),
      attribute("stroke-dashoffset", !!dashOffset && decimal(dashOffset, 6)),
    ].join("");
  }

  #paint(role: "fill" | "stroke", paint: Paint | undefined, item: Item, space: Space): string {
    const tint = (color: Color): Color => (this.#isWhite ? (color | WHITE) >>> 0 : color);
    if (typeof paint === "number") return colorAttributes(role, `${role}-opacity`, tint(paint));
    const area = paint && visibleArea(item, space, this.#page.texts);
    const covered = area && areaOfPaint(paint, area);
    if (!covered) return attribute(role, "none");
    if (paint.kind === "pattern") return attribute(role, this.#pattern(paint, covered, space));
    const stops = paint.stops.map(({ offset, color }) => ({ offset, color: tint(color) }));
    if (paint.kind === "conic")
      return attribute(role, this.#conic({ ...paint, stops }, covered, space));
    const transform = transformAttribute("gradientTransform", paint.transform, space);
    const element = (id: string): string => gradientElement({ ...paint, stops }, id + transform);
    return attribute(role, this.#define("gradient", element));
  }

  /** `content` lies in the space that `transform` leads from. */
  #repeat(content: string, cell: Rect, transform: Matrix | undefined, space: Space): string {
    const view = decimals([cell.x, cell.y, cell.width, cell.height], 6);
    const attributes = `${rectAttributes(cell)} viewBox="${view}"${transformAttribute("patternTransform", transform, space)}`;
    return this.#define(
      "pattern",
      (id) => `<pattern${id} patternUnits="userSpaceOnUse"${attributes}>${content}</pattern>`,
    );
  }

  #conic(gradient: ConicGradient, covered: Rect, space: Space): string {
    return this.#repeat(conicElements(gradient, covered), covered, gradient.transform, space);
  }

  #pattern(pattern: Pattern, covered: Rect, space: Space): string {
    const { tile, items, transform, repeat } = pattern;
    const ids = this.#tiles.get(pattern) ?? {};
    this.#tiles.set(pattern, ids);
    const variant = String(this.#isWhite);
    if (!ids[variant]) {
      ids[variant] = this.#newId("tile");
      const inner = new Space(tile, space.within(transform)?.scale ?? 1);
      this.#output.write(`<defs><g id="${ids[variant]}">\n`);
      const clip = repeat && { path: rectPath(tile) };
      this.#item({ kind: "group", items, clip, isIsolated: true }, inner);
      this.#output.write("</g></defs>\n");
    }
    const steps = tileSteps(pattern, covered);
    return this.#repeat(
      `<use xlink:href="#${ids[variant]}"/>`,
      { ...tile, ...steps },
      transform,
      space,
    );
  }
}

export function writeSvg(
  page: Page,
  text: TextMode,
  isOnPaper: boolean,
  file: Appender,
): Promise<void> {
  return new SvgDocument(page, text).write(file, isOnPaper);
}
