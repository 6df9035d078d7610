// An SVG image follows no `<use>` into another file, not even through a data URL.
import { ProblemError } from "../../../design/problem.ts";
import { replaceCssUrls } from "../../css-urls.ts";
import { readBytes } from "../../natives.ts";
import type { Attachments } from "./attachments.ts";
import { detachCopy } from "./detach.ts";
import { loadResource } from "./resources.ts";
import { hrefOf, inertDocument, SVG, TreeCopy } from "./tree-copy.ts";

const parsedFiles = new WeakMap<Blob, Promise<Document>>();

async function parseFile(blob: Blob): Promise<Document> {
  const text = new TextDecoder().decode(await readBytes(blob));
  return new DOMParser().parseFromString(text, "image/svg+xml");
}

async function loadFile(url: string): Promise<Document> {
  const blob = await loadResource(url);
  const file = parsedFiles.get(blob) ?? parseFile(blob);
  parsedFiles.set(blob, file);
  return file;
}

/** Copies the wanted elements and all that they refer to, with `prefix` before every id. */
function copyParts(
  file: Document,
  ids: Set<string>,
  prefix: string,
  attachments: Attachments,
): Element[] {
  const rename = (link: string): string | null => {
    if (!link.startsWith("#")) return null;
    ids.add(link.slice(1));
    return `#${prefix}${link.slice(1)}`;
  };
  const parts: Element[] = [];
  for (const id of ids) {
    const part = file.getElementById(id);
    if (!part) continue;
    const copy = new TreeCopy(part);
    detachCopy(copy, attachments);
    for (const attribute of [...copy.pairs.values()].flatMap((twin) => [...twin.attributes])) {
      const { localName, value } = attribute;
      if (localName === "id") attribute.value = prefix + value;
      else if (localName === "href") attribute.value = rename(value) ?? value;
      else attribute.value = replaceCssUrls(value, rename);
    }
    parts.push(copy.root);
  }
  return parts;
}

/** Brings into the copied `svg` what its `<use href="file.svg#id">` elements point to. */
export async function inlineSprites(svg: Element, attachments: Attachments): Promise<void> {
  const files = new Map<string, { prefix: string; ids: Set<string> }>();
  for (const href of Array.from(svg.querySelectorAll("use"), hrefOf)) {
    const [, url, id] = /^(.+)#(.+)$/s.exec(href?.value ?? "") ?? [];
    if (!href || !url || !id) continue;
    const wanted = files.get(url) ?? { prefix: `sprite-${files.size}-`, ids: new Set() };
    files.set(url, wanted);
    wanted.ids.add(id);
    href.value = `#${wanted.prefix}${id}`;
  }
  for (const [url, { prefix, ids }] of files) {
    const file = await loadFile(url);
    const absent = [...ids].find((id) => !file.getElementById(id));
    if (absent) {
      throw new ProblemError({
        headline: `A <use> element asks for #${absent}, which ${url.slice(0, 200)} does not have.`,
        detail: "Check the id, and that the file is well-formed SVG.",
      });
    }
    const defs = svg.appendChild(inertDocument.createElementNS(SVG, "defs"));
    defs.append(...copyParts(file, ids, prefix, attachments));
  }
}
