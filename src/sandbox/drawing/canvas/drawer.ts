import type { Item } from "../../../design/drawing/drawing.ts";
import type { PlacedText, WebFace } from "../../../design/drawing/text.ts";
import { contains, inkBounds, sourceEnlargement, wholeOf } from "./bounds.ts";
import type { Content } from "./command-items.ts";
import { sourceOf } from "./commands.ts";
import type { CanvasSource, FileSource, Source } from "./commands.ts";
import { compose, hasBlend } from "./compose.ts";
import { planPasses } from "./passes.ts";
import { possibleScale } from "./rasteriser.ts";
import { encodePixels, openFile } from "./source-files.ts";

/** A source that is used again this much larger is drawn anew, for its parts that are images. */
const MOST_REUSE = 1.5;

function plain(items: Item[]): Content {
  return { items, needsClip: false, needsIsolation: false };
}

/** Turns a canvas, and all that was drawn on it, into the parts of one drawing. */
export class Drawer {
  readonly notices = new Set<string>();
  readonly texts: PlacedText[] = [];
  /** Those of SVG files, which bring their own. */
  readonly faces: WebFace[] = [];

  readonly #contents = new Map<Source, { content: Content; scale: number }>();

  /** `scale` is the pixels for each of the source's, for the parts that become images. */
  async contentOf(source: Source, scale: number): Promise<Content> {
    const known = this.#contents.get(source);
    if (known && known.scale * MOST_REUSE >= scale) return known.content;
    const content = await this.#draw(source, scale);
    this.#contents.set(source, { content, scale });
    return content;
  }

  async #draw(source: Source, scale: number): Promise<Content> {
    if (source.kind === "canvas") return this.#drawCanvas(source, possibleScale(source, scale));
    if (source.kind === "file") return this.#drawFile(source, scale);
    if (source.notice) this.notices.add(source.notice);
    return plain([{ kind: "image", image: await encodePixels(source), ...wholeOf(source) }]);
  }

  async #drawFile(source: FileSource, scale: number): Promise<Content> {
    const { image, isSvg } = await openFile(await source.file);
    const size = { width: source.width, height: source.height };
    const svg = isSvg && (await import("../markup/svg-file.ts"));
    const drawing = svg && (await svg.drawSvgFile(image.file, size, scale));
    if (!drawing) return plain([{ kind: "image", image, ...wholeOf(source) }]);
    const { items, faces, notices } = drawing;
    this.faces.push(...faces);
    for (const notice of notices) this.notices.add(notice);
    return { items, needsClip: true, needsIsolation: hasBlend(items) ?? false };
  }

  async #drawCanvas(source: CanvasSource, scale: number): Promise<Content> {
    const passes = planPasses(source);
    const whole = wholeOf(source);
    let needsClip = false;
    for (const { kind, commands } of passes) {
      for (const command of kind === "pixels" ? [] : commands) {
        const inner = sourceOf(command);
        if (inner && !command.effects.filter)
          await this.contentOf(inner, scale * sourceEnlargement(command));
        if (command.kind === "text") this.texts.push(command.placed);
        needsClip ||= command.effects.shadow !== null || !contains(whole, inkBounds(command));
      }
    }
    const items = await compose(passes, {
      size: source,
      scale,
      contents: (inner) => this.#contents.get(inner)!.content,
      notify: (text) => this.notices.add(text),
    });
    return { items, needsClip, needsIsolation: hasBlend(items) ?? false };
  }
}
