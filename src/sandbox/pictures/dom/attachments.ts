import { replaceCssUrls } from "../../css-urls.ts";
import { freezeAnimatedImages } from "../../media/markup-footage.ts";
import type { ShownFootage } from "../../media/markup-footage.ts";
import { copyCanvas } from "../canvas-picture.ts";
import { footagePicture } from "../footage-picture.ts";
import type { Picture } from "../picture.ts";
import { isFetched, loadResource } from "./resources.ts";

/** A file, or the pixels of a nested canvas or video. */
export type Attachment = Blob | Picture;

/** Random, so that no text of the design is taken for a placeholder. */
const PREFIX = `attachment-${crypto.getRandomValues(new Uint32Array(1))[0]}-`;
const PLACEHOLDER = new RegExp(`${PREFIX}(\\d+)-`, "g");

/** What points into the picture itself, and what a template makes of an input that is not set. */
const NO_FILE = /^(#|about:|(null|undefined)?$)/;

export function placeholderOf(index: number): string {
  return `${PREFIX}${index}-`;
}

/** Puts a URL in the place of each placeholder. URL encoding leaves placeholders as they are. */
export function fillPlaceholders(text: string, urls: readonly string[]): string {
  return text.replace(PLACEHOLDER, (_, index: string) => urls[Number(index)]!);
}

/** The text in pieces, with an item in the place of each placeholder. */
export function splitAtPlaceholders<Item>(text: string, items: readonly Item[]): (string | Item)[] {
  return text.split(PLACEHOLDER).map((part, at) => (at % 2 ? items[Number(part)]! : part));
}

/** All that one picture refers to. Its markup holds placeholders, and so stays small. */
export class Attachments {
  /** About how much memory is held for this picture alone. */
  bytes = 0;

  readonly #items: Promise<Attachment>[] = [];
  readonly #canvases: Picture[] = [];
  readonly #placeholders = new Map<string, string>();
  readonly #freeze = freezeAnimatedImages();

  add(item: Attachment | Promise<Attachment>): string {
    const promise = Promise.resolve(item);
    // A failure is reported by `load`, if the picture is ever looked at.
    promise.catch(() => {});
    return placeholderOf(this.#items.push(promise) - 1);
  }

  /** Null where the URL names no file. */
  addUrl(given: string, base = document.baseURI): string | null {
    const url = given.trim();
    if (NO_FILE.test(url)) return null;
    if (url.startsWith("data:")) return this.#addFile(url);
    const [file, fragment] = (URL.canParse(url, base) ? new URL(url, base).href : url).split("#");
    return this.#addFile(file!) + (fragment ? `#${fragment}` : "");
  }

  addCssUrls(css: string, base?: string): string {
    return replaceCssUrls(css, (url) => this.addUrl(url, base));
  }

  /** Returns the placeholder, and the index under which `load` gives the pixels. */
  addCanvas(canvas: HTMLCanvasElement): { placeholder: string; index: number } {
    const picture = copyCanvas(canvas);
    this.#canvases.push(picture);
    this.bytes += picture.bytes;
    return { index: this.#items.length, placeholder: this.add(picture) };
  }

  /** As `addCanvas`. */
  addFootage(shown: ShownFootage): { placeholder: string; index: number } {
    return { index: this.#items.length, placeholder: this.add(shown.then(footagePicture)) };
  }

  load(): Promise<Attachment[]> {
    return Promise.all(this.#items);
  }

  close(): void {
    for (const picture of this.#canvases.splice(0)) picture.close();
  }

  #addFile(url: string): string {
    let placeholder = this.#placeholders.get(url);
    if (placeholder === undefined) {
      if (!isFetched(url)) this.bytes += url.length;
      placeholder = this.add(loadResource(url).then(this.#freeze));
      this.#placeholders.set(url, placeholder);
    }
    return placeholder;
  }
}
