// Opens the files that markup shows. An SVG file is read as markup in turn, and so stays vectors.
import { familyKey } from "../../../design/drawing/text.ts";
import { SVG_TYPE } from "../../../design/files/file-kind.ts";
import type { Size } from "../../../design/limits.ts";
import { quote } from "../../../design/problems/wording.ts";
import { splitOutside } from "../../css-text.ts";
import { imageNameOf } from "../../images/image-names.ts";
import { loadImage, measureImage, readBytes, setAttribute } from "../../natives.ts";
import { loadResource, toDataUrl } from "../../pictures/dom/resources.ts";
import { redirectRoot, ROOT_MARK } from "../../pictures/dom/selectors.ts";
import { setSize } from "../../pictures/dom/size.ts";
import { appendStyle, hrefOf, important } from "../../pictures/dom/tree-copy.ts";
import { inLayout } from "../../pictures/dom/unseen-layout.ts";
import { rasterize } from "./image-parts.ts";
import { grouped, stretch } from "./items.ts";
import { readScene } from "./read-scene.ts";
import { Recent } from "./recent.ts";
import { Scene } from "./scene.ts";
import type { Artwork, ImageFile, NaturalSize } from "./scene.ts";
import { viewBoxOf } from "./svg/geometry.ts";

/** What would act otherwise among the page's elements than in an image, by what a notice calls it. */
const ONLY_AS_IMAGE = Object.entries({
  "embedded font": /@font-face/,
  animation: /@keyframes|<(\w+:)?(animate|set\b)/,
  HTML: /<(\w+:)?foreignObject(?![^>]*ns_ai|[^>]*AdobeIllustrator)/,
  "media query": /@media[^{]*(width|height|aspect-ratio)/,
  "link to another file":
    /@import|url\(\s*(?!\s|["']|&quot;|#|data:)|url\(\s*(["']|&quot;)(?!#|data:)/,
});

const LAID_OUT_SIDE_PX = 500;

const opened = new WeakMap<Blob, Promise<ImageFile | null>>();

function nameOf(blob: Blob): string | undefined {
  const name = imageNameOf(blob);
  return name && quote(name);
}

function naturalSizeOf(svg: SVGSVGElement): NaturalSize {
  const [width, height] = (["width", "height"] as const).map((side) => {
    const length = svg[side].baseVal;
    const isShare = length.unitType === SVGLength.SVG_LENGTHTYPE_PERCENTAGE;
    const isInEms = length.unitType === SVGLength.SVG_LENGTHTYPE_EMS;
    return isShare ? undefined : isInEms ? length.valueInSpecifiedUnits * 16 : length.value;
  });
  const view = viewBoxOf(svg);
  return {
    width,
    height,
    ratio: width && height ? width / height : view ? view.width / view.height : undefined,
  };
}

/** As in an image: nothing in it runs, and it loads nothing but data URLs. */
function disarm(svg: SVGSVGElement): void {
  for (const element of [svg, ...svg.querySelectorAll("*")]) {
    if (!(element instanceof SVGElement) || element.localName === "script") element.remove();
    for (const name of element.getAttributeNames())
      if (/^on/i.test(name)) element.removeAttribute(name);
    for (
      let href = hrefOf(element);
      href && !/^\s*(#|data:)/.test(href.value);
      href = hrefOf(element)
    )
      element.removeAttributeNode(href);
  }
  setAttribute(svg, ROOT_MARK, "");
  for (const style of svg.querySelectorAll("style"))
    style.textContent = redirectRoot(style.textContent);
}

/** An image has none of the page's own fonts. */
function hidePageFonts(svg: SVGSVGElement): void {
  const own = new Set(Array.from(document.fonts, ({ family }) => familyKey(family)));
  for (const element of svg.querySelectorAll("text, tspan, textPath")) {
    const families = splitOutside(getComputedStyle(element).fontFamily, ",");
    const kept = families.filter((family) => !own.has(familyKey(family)));
    if (kept.length < families.length)
      appendStyle(element, important(`font-family: ${kept.join() || "initial"}`));
  }
}

function sized(source: SVGSVGElement, natural: NaturalSize, size: Size): SVGSVGElement {
  const svg = source.cloneNode(true) as SVGSVGElement;
  if (!viewBoxOf(svg) && natural.width && natural.height) {
    setAttribute(svg, "viewBox", `0 0 ${natural.width} ${natural.height}`);
    setAttribute(svg, "preserveAspectRatio", "none");
  }
  setSize(svg, size);
  appendStyle(
    svg,
    important(`width: ${size.width}px`, `height: ${size.height}px`, "max-width: none"),
  );
  return svg;
}

function readSvg(svg: SVGSVGElement, size: Size, pixelRatio: number): Promise<Artwork> {
  disarm(svg);
  return inLayout(async (place) => {
    place.append(svg);
    hidePageFonts(svg);
    const scene = new Scene(svg, size, pixelRatio);
    for (const image of svg.querySelectorAll("image")) {
      const url = hrefOf(image)?.value ?? "";
      const blob = url.startsWith("data:") ? await loadResource(url).catch(() => null) : null;
      const file = blob && (await openImageFile(blob));
      if (file) scene.images.set(url, file);
    }
    return readScene(scene, []);
  });
}

async function svgAsImage(
  svg: Element,
  name: string,
  feature: string,
  size: Size,
  pixelRatio: number,
): Promise<Artwork> {
  const file = new Blob([new XMLSerializer().serializeToString(svg)], { type: SVG_TYPE });
  const image = await loadImage(await toDataUrl(file));
  return {
    items: image ? [await rasterize(image, size, { x: 0, y: 0, ...size }, pixelRatio, name)] : [],
    faces: [],
    notices: [`The ${feature} in ${name} has no vector form, so that file became an image.`],
  };
}

function decode(bytes: Uint8Array): string {
  const mark = bytes[0] === 0xff ? "utf-16le" : bytes[0] === 0xfe ? "utf-16be" : null;
  const head = new TextDecoder().decode(bytes.subarray(0, 100));
  const isLatin = /encoding=["'](iso-8859-1|windows-1252)/i.test(head);
  return new TextDecoder(mark ?? (isLatin ? "windows-1252" : "utf-8")).decode(bytes);
}

async function openSvg(blob: Blob): Promise<ImageFile | null> {
  const text = decode(new Uint8Array(await readBytes(blob)));
  const source: Element = new DOMParser().parseFromString(text, SVG_TYPE).documentElement;
  if (!(source instanceof SVGSVGElement) || source.querySelector("parsererror")) return null;
  const natural = naturalSizeOf(source);
  const [feature] = ONLY_AS_IMAGE.find(([, sign]) => sign.test(text)) ?? [];
  const name = nameOf(blob) ?? "an SVG image";
  const recent = new Recent<Promise<Artwork>>(8);
  const draw = (size: Size, pixelRatio: number): Promise<Artwork> =>
    recent.get([size.width, size.height, pixelRatio].join(), async () => {
      // A box is painted on whole pixels, so one that is small or ends within a pixel is laid out larger.
      const isWhole = Number.isInteger(size.width) && Number.isInteger(size.height);
      const scale =
        isWhole || !natural.ratio
          ? 1
          : Math.max(1, LAID_OUT_SIDE_PX / Math.min(size.width, size.height));
      const box = { width: Math.ceil(size.width * scale), height: Math.ceil(size.height * scale) };
      const svg = sized(source, natural, box);
      const ratio = pixelRatio / scale;
      const artwork = await (feature
        ? svgAsImage(svg, name, feature, box, ratio)
        : readSvg(svg, box, ratio));
      const transform = isWhole
        ? undefined
        : stretch({ x: 0, y: 0, ...box }, { x: 0, y: 0, ...size });
      return { ...artwork, items: grouped(artwork.items, { transform }) };
    });
  return { ...natural, draw };
}

async function openRaster(blob: Blob): Promise<ImageFile | null> {
  const size = await measureImage(blob);
  return size && { ...size, ratio: size.width / size.height, blob, name: nameOf(blob) };
}

/** Null for a file that is no image. */
export function openImageFile(blob: Blob): Promise<ImageFile | null> {
  const file =
    opened.get(blob) ?? (blob.type.startsWith(SVG_TYPE) ? openSvg(blob) : openRaster(blob));
  opened.set(blob, file);
  return file;
}
