// Images, canvases and inline SVG, in their boxes.
import type { Item } from "../../../../design/drawing/drawing.ts";
import type { Rect } from "../../../../design/drawing/matrix.ts";
import type { Size } from "../../../../design/limits.ts";
import { cssImage } from "../css/layers.ts";
import type { CssImage } from "../css/layers.ts";
import { positionOf } from "../css/lengths.ts";
import { isRounded, roundedArea } from "../css/rounded-rect.ts";
import { concreteSize, fitted } from "../images.ts";
import { grouped } from "../items.ts";
import { NoVectorForm } from "../scene.ts";
import type { Scene } from "../scene.ts";
import { innerBox, snapped, wholeOf } from "./boxes.ts";
import type { Box } from "./boxes.ts";

function imageOf(scene: Scene, { element, style }: Box): CssImage | null {
  if (style.content !== "normal" && style.content !== "none")
    return cssImage(scene, element, style.content.replace(/ \/ ".*$/s, ""));
  if (!(element instanceof HTMLImageElement)) return null;
  const sources = element.parentElement?.querySelectorAll(":scope:is(picture) > source") ?? [];
  const chosen = [...sources].find((source) => {
    const [media, type] = [source.getAttribute("media"), source.getAttribute("type")];
    return (
      (!media || matchMedia(media).matches) && (!type || /png|jpeg|gif|webp|avif|svg/.test(type))
    );
  });
  const srcset = (chosen ?? element).getAttribute("srcset");
  const [url = element.getAttribute("src"), density = "1x"] = srcset?.split(" ") ?? [];
  const image = url && cssImage(scene, element, `image-set(url("${url}") ${density})`);
  if (!image && (url || element.alt)) throw new NoVectorForm("missing picture");
  return image || null;
}

function objectSize(image: CssImage, fit: string, content: Size): Size {
  if (fit === "fill") return content;
  const natural = concreteSize(image, {}, content);
  const scaled = fitted(image, content, fit === "cover");
  return fit === "none" || (fit === "scale-down" && natural.width < scaled.width)
    ? natural
    : scaled;
}

export function drawReplaced(scene: Scene, box: Box): Item[] {
  const { style } = box;
  const image = imageOf(scene, box);
  if (!image) return [];
  if (!/^(none)?$/.test(style.getPropertyValue("object-view-box")))
    throw new NoVectorForm("object-view-box");
  if (style.imageOrientation === "none") throw new NoVectorForm("image-orientation");
  const content = innerBox(wholeOf(box), "content-box");
  const { width, height } = objectSize(image, style.objectFit, content);
  const room = { width: content.width - width, height: content.height - height };
  const [x, y] = positionOf(style.objectPosition, room);
  const rect: Rect = snapped({ x: content.x + x, y: content.y + y, width, height });
  const isWithin = x >= 0 && y >= 0 && x <= room.width && y <= room.height && !isRounded(content);
  const isCut = !isWithin && style.overflow !== "visible";
  return grouped(image.draw(rect), { clip: isCut ? roundedArea(content) : undefined });
}
