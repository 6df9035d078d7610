import type {
  BlendMode,
  Group,
  Item,
  Paint,
  Painted,
  Pattern,
  PlacedImage,
  Shape,
  Text,
} from "../../../../design/drawing/drawing.ts";
import { IDENTITY, multiply } from "../../../../design/drawing/matrix.ts";
import type { Rect } from "../../../../design/drawing/matrix.ts";
import { alphaOf } from "../../../../design/drawing/paint.ts";
import type { Gradient } from "../../../../design/drawing/paint.ts";
import { walk } from "../../../../design/drawing/walk.ts";
import { runOutline } from "../../text/glyph-run.ts";
import type { GlyphRun } from "../../text/glyph-run.ts";
import { areaOfPaint, visibleArea } from "../bounds.ts";
import { imageMatrix } from "../image-file.ts";
import { blendsBehind, pictureMatrix } from "../page.ts";
import type { Page } from "../page.ts";
import { isOpaque } from "../ramps.ts";
import { decimal, decimals, Space } from "../space.ts";
import { tileSteps } from "../tiling.ts";
import { boxOf, Content } from "./content.ts";
import { MASK_INKS, OPACITY, SPACES } from "./inks.ts";
import type { Inks } from "./inks.ts";
import { link, textString } from "./pdf-file.ts";
import type { PdfFile, Ref } from "./pdf-file.ts";
import type { PdfFonts } from "./pdf-fonts.ts";
import type { PdfImages } from "./pdf-images.ts";
import { addShading } from "./shadings.ts";

/** What all the painters of a page share. */
export interface Stock {
  file: PdfFile;
  images: PdfImages;
  /** Null where text is written as outlines. */
  fonts: PdfFonts | null;
  page: Page;
  /** The form of each pattern's tile, by the name of its inks. */
  tiles: Map<Pattern, Record<string, Ref>>;
}

type Role = "fill" | "stroke";

/** How much the design enlarges an image. */
const SMOOTHED_FROM = 1.5;

const TEXT_MODES = { fill: 0, stroke: 1, unseen: 3 };

function blendName(blend: BlendMode | undefined): string {
  return (blend ?? "normal").replace(/(?:^|-)(\w)/g, (_, letter: string) => letter.toUpperCase());
}

function isPattern(paint: Paint | undefined): paint is Pattern {
  return typeof paint === "object" && paint.kind === "pattern";
}

/** Writes items into one stream of content. */
export class Painter {
  readonly #stock: Stock;
  readonly #content: Content;
  readonly #inks: Inks;
  /** Whether the stream as a whole lies at an angle to the page. */
  readonly #isBaseAskew: boolean;

  constructor(stock: Stock, content: Content, inks: Inks, isBaseAskew = false) {
    this.#stock = stock;
    this.#content = content;
    this.#inks = inks;
    this.#isBaseAskew = isBaseAskew;
  }

  get #isAskew(): boolean {
    const [across, down] = this.#content.space.toBase.map(Math.abs) as [number, number];
    return this.#isBaseAskew || Math.min(across, down) > 1e-3 * Math.max(across, down);
  }

  draw(item: Item): void {
    if ((item.opacity ?? 1) <= 0) return;
    const isScoped = item.transform || (item.kind === "group" && (item.clip || item.mask));
    if (isScoped) this.#content.scoped(item.transform, () => this.#drawInOwnSpace(item));
    else this.#drawInOwnSpace(item);
  }

  #drawInOwnSpace(item: Item): void {
    if (item.kind === "group") return this.#group(item);
    if (item.kind === "image") return this.#image(item);
    const isMixed = item.blend !== undefined || (item.opacity ?? 1) < 1;
    const hasParts = item.kind === "text" && this.#stock.page.texts.get(item)?.items.length;
    const isLayered = (item.fill !== undefined && item.stroke) || hasParts;
    // Readers differ in what opacity and blending do to a pattern's tiles, but not to a group.
    if (isMixed && (isLayered || isPattern(item.fill) || isPattern(item.stroke?.paint))) {
      this.#drawAsOne(item, (painter) =>
        painter.#paint(item, { ...item, opacity: undefined, blend: undefined }),
      );
    } else this.#paint(item, item);
  }

  #paint(item: Shape | Text, style: Painted): void {
    if (item.kind === "text") return this.#text(item, style);
    if (item.path.length === 0) return;
    const content = this.#content;
    this.#with(item, style, "fill", () => content.path(item.path, item.isEvenOdd ? "f*" : "f"));
    this.#with(item, style, "stroke", () => content.path(item.path, "S"));
  }

  #text(item: Text, style: Painted): void {
    const content = this.#content;
    const { fonts, page } = this.#stock;
    const { runs = [], items = [] } = page.texts.get(item) ?? {};
    const outlines = (operator: string): void => {
      const path = runs.flatMap(runOutline);
      if (path.length > 0) content.path(path, operator);
    };
    const show = (mode: number): void => runs.forEach((run) => this.#run(run, fonts!, mode));
    // The words go in once: as the fill, else as a plain stroke, else unseen.
    const liveRole = style.fill !== undefined ? "fill" : "stroke";
    const isLive = fonts && (liveRole === "fill" || typeof style.stroke?.paint === "number");
    const paint = (role: Role, operator: string): void =>
      this.#with(item, style, role, () =>
        isLive && role === liveRole ? show(TEXT_MODES[role]) : outlines(operator),
      );
    paint("fill", "f");
    paint("stroke", "S");
    if (fonts && !isLive) show(TEXT_MODES.unseen);
    for (const part of items) this.draw(part);
  }

  #run(run: GlyphRun, fonts: PdfFonts, mode: number): void {
    // Readers find no lines in letters that lie at an angle, or each turn their own way.
    const isAskew = this.#isAskew || run.glyphs.some(({ angle }) => angle !== 0);
    if (isAskew) this.#content.write(`/Span<</ActualText${textString(run.text)}>>BDC`);
    this.#content.text(fonts.encode(run), run.size, mode);
    if (isAskew) this.#content.write("EMC");
  }

  #image(item: PlacedImage): void {
    const { images, page } = this.#stock;
    const content = this.#content;
    const pointsPerPixel = content.space.scale * Math.abs(item.width / item.image.width);
    // Readers show the pixels of an enlarged image as squares unless they are told not to.
    const isSmoothed = !item.isPixelated && pointsPerPixel > SMOOTHED_FROM * pictureMatrix(page)[0];
    const { ref, orientation } = images.add(page.images.get(item.image)!, this.#inks, isSmoothed);
    this.#mix(item.opacity, item.blend);
    // An image's first row is at the top of its unit square, where y is 1.
    content.scoped(multiply(imageMatrix(item, orientation), [1, 0, 0, -1, 0, 1]), () =>
      content.write(`${content.name("XObject", ref)} Do`),
    );
  }

  #group(group: Group): void {
    const { clip, mask, items, blend, opacity = 1, isIsolated } = group;
    if (clip?.path.length === 0) return;
    if (clip) this.#content.clip(clip);
    if (!mask && !blend && opacity >= 1 && !(isIsolated && blendsBehind(items)))
      return items.forEach((item) => this.draw(item));
    if (mask) {
      const area = this.#areaOf(group);
      if (!area) return;
      this.#wordsOf(mask.items);
      this.#mask(area, MASK_INKS[mask.by], (painter) =>
        mask.items.forEach((item) => painter.draw(item)),
      );
    }
    this.#drawAsOne(group, (painter) => items.forEach((item) => painter.draw(item)));
  }

  /** Text that shows something else through its letters can still be found. */
  #wordsOf(items: Item[]): void {
    const { fonts, page } = this.#stock;
    if (!fonts) return;
    walk(items, (item, parent) => {
      if (item.kind !== "text") return;
      this.#content.scoped(multiply(parent, item.transform), () => {
        for (const run of page.texts.get(item)?.runs ?? [])
          this.#run(run, fonts, TEXT_MODES.unseen);
      });
    });
  }

  #areaOf(item: Item): Rect | null {
    return visibleArea(item, this.#content.space, this.#stock.page.texts);
  }

  /** Draws a transparency group, with the item's opacity and blend mode. */
  #drawAsOne(item: Item, draw: (painter: Painter) => void): void {
    const area = this.#areaOf(item);
    if (!area) return;
    const form = this.#form(new Space(area, this.#content.space.scale), this.#inks, draw);
    this.#mix(item.opacity, item.blend);
    this.#content.write(`${this.#content.name("XObject", form)} Do`);
  }

  #form(space: Space, inks: Inks, draw: (painter: Painter) => void, isGroup = true): Ref {
    const content = new Content(space);
    // A mask's text is outlines, and its words are written beside it.
    const stock = inks === this.#inks ? this.#stock : { ...this.#stock, fonts: null };
    draw(new Painter(stock, content, inks, this.#isAskew));
    const group = isGroup ? `/Group<</S/Transparency/I true/CS/${inks.space}>>` : "";
    const entries = `/Type/XObject/Subtype/Form/BBox${boxOf(space.visible)}${group}`;
    return stock.file.addStream(entries + content.resources, content.take());
  }

  /** Masks what follows, to the end of the scope. */
  #mask(area: Rect, inks: Inks, draw: (painter: Painter) => void): void {
    const content = this.#content;
    // Some readers draw a mask with the opacity that is in force.
    this.#mix();
    const form = this.#form(new Space(area, content.space.scale), inks, draw);
    const state = this.#stock.file.add(`<</SMask<</S/Luminosity/G ${link(form)}>>>>`);
    content.write(`${content.name("ExtGState", state)} gs`);
  }

  #mix(opacity = 1, blend?: BlendMode): void {
    const content = this.#content;
    // In a mask by alpha, colours do not count.
    const mode = this.#inks === MASK_INKS.alpha ? undefined : blend;
    if (opacity >= 1 && !mode && !content.has("mixing")) return;
    const alpha = decimal(Math.min(1, opacity), 3);
    const state = this.#stock.file.share(`<</ca ${alpha}/CA ${alpha}/BM/${blendName(mode)}>>`);
    content.set("mixing", `${content.name("ExtGState", state)} gs`);
  }

  /** Sets the paint of the fill or the stroke, if there is one to see, and calls `draw`. */
  #with(item: Shape | Text, style: Painted, role: Role, draw: () => void): void {
    const content = this.#content;
    const { fill, stroke, opacity = 1, blend } = style;
    const paint = role === "fill" ? fill : stroke && stroke.width > 0 ? stroke.paint : undefined;
    if (paint === undefined) return;
    if (role === "stroke") content.line(stroke!);
    const inRole = (operator: string): string =>
      role === "fill" ? operator : operator.toUpperCase();
    if (typeof paint === "number") {
      if (alphaOf(paint) === 0) return;
      const inks = this.#inks;
      const shares = (item.kind === "text" && inks.ofText?.(paint)) || inks.of(paint);
      content.set(role, `${decimals(shares)} ${inRole(SPACES[inks.space].operator)}`);
      this.#mix(opacity * alphaOf(paint), blend);
      return draw();
    }
    const area = this.#areaOf(item);
    const covered = area && areaOfPaint(paint, area);
    if (!area || !covered) return;
    content.scoped(undefined, () => {
      const isTiled = isPattern(paint);
      if (!isTiled && !isOpaque(paint.stops))
        this.#mask(area, OPACITY, (painter) => painter.#flood(paint, covered));
      const pattern = isTiled ? this.#tiling(paint, covered) : this.#shading(paint, covered);
      content.set(
        role,
        `/Pattern ${inRole("cs")} ${content.name("Pattern", pattern)} ${inRole("scn")}`,
      );
      this.#mix(opacity, blend);
      draw();
    });
  }

  #flood(gradient: Gradient, covered: Rect): void {
    const content = this.#content;
    const shading = addShading(this.#stock.file, gradient, this.#inks, covered);
    content.scoped(gradient.transform, () =>
      content.write(`${content.name("Shading", shading)} sh`),
    );
  }

  /** A pattern's matrix leads to the base of the stream that uses it, whatever transform is in force. */
  #matrixOf({ transform = IDENTITY }: Gradient | Pattern): string {
    return `/Matrix[${decimals(multiply(this.#content.space.toBase, transform), 9)}]`;
  }

  #shading(gradient: Gradient, covered: Rect): Ref {
    const { file } = this.#stock;
    const shading = addShading(file, gradient, this.#inks, covered);
    return file.share(`<</PatternType 2/Shading ${link(shading)}${this.#matrixOf(gradient)}>>`);
  }

  #tiling(pattern: Pattern, covered: Rect): Ref {
    const { file, tiles } = this.#stock;
    const { tile, items, transform } = pattern;
    const forms = tiles.get(pattern) ?? {};
    tiles.set(pattern, forms);
    const space = new Space(tile, this.#content.space.within(transform)?.scale ?? 1);
    const draw = (painter: Painter): void => items.forEach((item) => painter.draw(item));
    const form = (forms[this.#inks.name] ??= this.#form(
      space,
      this.#inks,
      draw,
      blendsBehind(items),
    ));
    const { width, height } = tileSteps(pattern, covered);
    return file.share(
      `/PatternType 1/PaintType 1/TilingType 2/BBox${boxOf(tile)}/XStep ${decimal(width, 6)}/YStep ${decimal(height, 6)}${this.#matrixOf(pattern)}/Resources<</XObject<</Tile ${link(form)}>>>>`,
      "/Tile Do",
    );
  }
}
