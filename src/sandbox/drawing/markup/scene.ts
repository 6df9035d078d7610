import type { Group, Item } from "../../../design/drawing/drawing.ts";
import type { Matrix } from "../../../design/drawing/matrix.ts";
import type { PlacedText, WebFace } from "../../../design/drawing/text.ts";
import type { Size } from "../../../design/limits.ts";
import type { Attachment } from "../../pictures/dom/attachments.ts";
import { nameElement } from "../../pictures/dom/element-name.ts";
import { Rules } from "./rules.ts";

/** Marks an element that stands for a pseudo-element, with its name. */
export const GENERATED_MARK = "data-generated";

const MOST_NAMED = 5;

/** Whoever catches it makes an image of the least part that it can. */
export class NoVectorForm extends Error {
  /** What lies behind the part has to be in the image too. */
  readonly needsBackdrop: boolean;

  /** `feature` completes "The … of <div>". */
  constructor(feature: string, needsBackdrop = false) {
    super(feature);
    this.needsBackdrop = needsBackdrop;
  }
}

/**
 * What `draw` gives; or, for something that has no vector form, what `instead` does. `isIsolated`
 * says that nothing in what is drawn blends with what lies behind it.
 */
export function drawOr<Value>(
  draw: () => Value,
  instead: (feature: string) => Value,
  isIsolated = true,
): Value {
  try {
    return draw();
  } catch (error) {
    if (error instanceof NoVectorForm && (isIsolated || !error.needsBackdrop))
      return instead(error.message);
    throw error;
  }
}

/** An image has only those of its own measures that its file states. */
export interface NaturalSize {
  width?: number | undefined;
  height?: number | undefined;
  ratio?: number | undefined;
}

/** A drawing without a size of its own. */
export interface Artwork {
  items: Item[];
  faces: WebFace[];
  notices: string[];
}

export interface ImageFile extends NaturalSize {
  /** Its artwork at this size, if it has any. Else it is pixels. */
  draw?: (size: Size, pixelRatio: number) => Promise<Artwork>;
  blob?: Blob;
  /** For the notice that it would print coarsely. Null for none; by default that of its element. */
  name?: string | null | undefined;
  /** Set for pixels that are no file of the design's. */
  feature?: string;
}

/** `toPicture` leads from the space of the items that it gives to the picture's. */
type Job = (toPicture: Matrix) => Promise<Item[]>;

function nameOf(element: Element): string {
  const pseudo = element.getAttribute(GENERATED_MARK);
  const own = pseudo ? element.parentElement! : element;
  const named = own.closest("[id], [class]");
  const name = nameElement(own, pseudo ?? "");
  return named && named !== own ? `${name} in ${nameElement(named)}` : name;
}

/** A laid-out copy of markup while it is being read. The copy is its own to change. */
export class Scene {
  readonly root: SVGSVGElement;
  readonly size: Size;
  /** The pixels of a part that becomes an image, for each of the picture's. */
  readonly pixelRatio: number;
  readonly rules: Rules;
  /** What the URLs in the copy stand for. */
  readonly attachments = new Map<string, Attachment>();
  readonly images = new Map<string, ImageFile>();
  readonly jobs = new Map<Group, Job>();
  readonly texts: PlacedText[] = [];
  /** Of the canvases and SVG files in it. */
  readonly artworks = new Set<Artwork>();
  /** False while a pattern, mask or marker is read, whose elements are drawn somewhere else. */
  isInPlace = true;

  readonly #namesByFeature = new Map<string, Set<string>>();

  constructor(root: SVGSVGElement, size: Size, pixelRatio: number) {
    this.root = root;
    this.size = size;
    this.pixelRatio = pixelRatio;
    this.rules = new Rules(root);
  }

  get notices(): string[] {
    return Array.from(this.#namesByFeature, ([feature, all]) => {
      const names = [...all].slice(0, MOST_NAMED).join(", ");
      const more = all.size > MOST_NAMED ? ` and ${all.size - MOST_NAMED} more` : "";
      return `The ${feature} of ${names}${more} has no vector form, so it became an image.`;
    });
  }

  noteImage(feature: string, element: Element): void {
    const names = this.#namesByFeature.get(feature) ?? new Set();
    this.#namesByFeature.set(feature, names.add(nameOf(element)));
  }

  /** A group that holds a place in the stack, and is filled once the whole copy has been read. */
  later(job: Job): Group {
    const group: Group = { kind: "group", items: [] };
    this.jobs.set(group, job);
    return group;
  }

  /** The element that `#id` or `url("#id")` points to. */
  find(link: string): Element | null {
    const id = /^(?:url\(["']?)?#(.*?)(?:["']?\))?$/s.exec(link.trim())?.[1];
    if (!id) return null;
    const scope = this.root.getRootNode() as ShadowRoot;
    const plain = id.replace(/%[\da-f]{2}(%[\da-f]{2})*/gi, (escaped) =>
      new URLSearchParams(`id=${escaped}`).get("id")!,
    );
    return scope.getElementById(id) ?? scope.getElementById(plain);
  }
}
