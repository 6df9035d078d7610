// A video reaches an SVG image only as a file, which is encoded and decoded again for every frame.
// Type over footage is the common case, and is spared that: the video is drawn first, and the rest over it.
import type { Size } from "../../../design/limits.ts";
import { shownBy, videoFootageOf } from "../../media/markup-footage.ts";
import type { ShownFootage } from "../../media/markup-footage.ts";
import { boundsOf, ownMatrix, placeElement } from "./geometry.ts";
import { isGroup, listLayers, readLayers } from "./paint-order.ts";
import { important, layoutParent } from "./tree-copy.ts";
import type { TreeCopy } from "./tree-copy.ts";

/** An opaque video that fills the picture, with nothing behind it but the boxes around it. */
export interface FootageBackdrop {
  shown: ShownFootage;
  /** Of its whole picture, which may be larger than ours. */
  place: DOMRect;
  /** Rules that leave only what is painted over it. */
  overlayCss: string;
}

const UNPAINTED = [
  "background: none",
  "border-color: transparent",
  "border-image: none",
  "box-shadow: none",
];

function covers({ left, top, right, bottom }: DOMRect, { width, height }: Size): boolean {
  return left <= 0.01 && top <= 0.01 && right >= width - 0.01 && bottom >= height - 0.01;
}

/** The page's root always counts as a group, for the sake of view transitions. */
function hasEffect(live: Element, style: CSSStyleDeclaration): boolean {
  if (live !== document.documentElement) return isGroup({ live, pseudo: "", style });
  return (
    style.opacity !== "1" ||
    [style.filter, style.clipPath, style.maskImage].some((value) => value !== "none")
  );
}

/** It does nothing to what is in it, as far as that is in the picture, but move and scale it. */
function isPlain(live: Element, size: Size, isVideo: boolean): boolean {
  const style = getComputedStyle(live);
  const { is2D, a, b, c, d } = ownMatrix(style, size);
  const isUpright =
    (is2D || !/3d|perspective/.test(style.transform + style.rotate)) && a > 0 && d > 0 && !b && !c;
  if (!(live instanceof HTMLElement) || hasEffect(live, style) || !isUpright) return false;
  if (
    style.visibility !== "visible" ||
    style.getPropertyValue("clip") !== "auto" ||
    style.rotate !== "none"
  )
    return false;
  const isPage = live === document.body || live === document.documentElement;
  const clips =
    isVideo || style.overflow !== "visible" || /paint|strict|content/.test(style.contain);
  if (isPage || !clips) return !style.colorScheme.includes("dark");
  const edges = [style.borderRadius, style.borderWidth, isVideo ? style.padding : "0px"];
  return (
    edges.every((edge) => edge === "0px") &&
    !/auto|scroll/.test(style.overflow) &&
    covers(live.getBoundingClientRect(), size)
  );
}

/** Null for a fit or a position that is not worked out here. */
function placeOf(video: HTMLVideoElement, natural: Size): DOMRect | null {
  const { objectFit, objectPosition } = getComputedStyle(video);
  const [, x, y] = /^([\d.]+)% ([\d.]+)%$/.exec(objectPosition) ?? [];
  const box = placeElement(video);
  const scales = [box.width / natural.width, box.height / natural.height];
  const scale = { cover: Math.max(...scales), contain: Math.min(...scales) }[objectFit];
  if (objectFit === "fill") return boundsOf(box);
  if (!scale || !x || !y) return null;
  const [width, height] = [natural.width * scale, natural.height * scale];
  const shift = [
    ((box.width - width) * Number(x)) / 100,
    ((box.height - height) * Number(y)) / 100,
  ];
  return boundsOf({ width, height, matrix: box.matrix.translate(...shift) });
}

/** Whether all else in the page is painted later, and does not blend with it. */
function isLowest(copy: TreeCopy, chain: Element[]): boolean {
  const layers = listLayers(readLayers(copy));
  const isOwn = ({ live, pseudo }: (typeof layers)[number]): boolean =>
    pseudo === "" && chain.includes(live);
  const own = layers.filter(isOwn);
  if (!own.every((layer, at) => layer === layers[at] && layer.zIndex >= 0)) return false;
  if (layers.some(({ style }) => style.mixBlendMode !== "normal")) return false;
  const isLayer = (live: Element, pseudo = ""): boolean =>
    layers.some((layer) => layer.live === live && layer.pseudo === pseudo);
  const isOutOfTheWay = (node: Node): boolean =>
    node instanceof Element
      ? chain.includes(node) ||
        isLayer(node) ||
        !copy.pairs.has(node) ||
        getComputedStyle(node).display === "none"
      : !(node instanceof Text) || node.data.trim() === "";
  return chain
    .slice(1)
    .every(
      (live) =>
        [...live.childNodes].every(isOutOfTheWay) &&
        ["::before", "::after"].every(
          (pseudo) => getComputedStyle(live, pseudo).content === "none" || isLayer(live, pseudo),
        ),
    );
}

/** Read it before the top layer is raised. */
export function readFootageBackdrop(copy: TreeCopy, size: Size): FootageBackdrop | null {
  const video =
    copy.liveRoot instanceof HTMLElement &&
    copy.shadowRoots.length === 0 &&
    copy.liveRoot.querySelector("video");
  const footage = video ? videoFootageOf(video) : null;
  if (!video || !footage?.isOpaque || !video.checkVisibility()) return null;
  const chain: Element[] = [];
  for (let live: Element | null = video; live; live = layoutParent(live)) chain.push(live);
  if (!chain.every((live) => isPlain(live, size, live === video))) return null;
  const [place, shown] = [placeOf(video, footage), shownBy(video)];
  if (!place || !covers(place, size) || !(shown instanceof Promise) || !isLowest(copy, chain))
    return null;
  const [own, ...around] = chain.map((live) => copy.pairs.get(live)!);
  const rule = (clones: Element[], declarations: string[]): string =>
    `${copy.mark(clones)}:is(*, #a#a#a) { ${important(...declarations)} }`;
  return {
    shown,
    place,
    overlayCss: `${rule([own!], ["opacity: 0"])}\n${rule(around, UNPAINTED)}`,
  };
}
