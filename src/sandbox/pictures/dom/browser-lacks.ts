// What one browser paints in a page, but leaves out of an SVG image.
import { isFirefox, isSafari } from "../which-browser.ts";
import { sceneMatrix } from "./compositing.ts";
import { nameElement } from "./element-name.ts";
import { isTransformed } from "./geometry.ts";
import { reportLimit } from "./resources.ts";
import type { TreeCopy } from "./tree-copy.ts";

type Lack = (box: HTMLElement, style: CSSStyleDeclaration) => string | null;

const inSafari: Lack = (box, style) => {
  if (!isTransformed(style)) return null;
  const { m14, m24, m44 } = sceneMatrix(box);
  const isFlat = [m14, m24, m44 - 1].every((value) => Math.abs(value) < 1e-6);
  return isFlat ? null : `Safari exports ${nameElement(box)} without its perspective.`;
};

const inFirefox: Lack = (box, { backgroundClip, backgroundImage }) =>
  backgroundClip.includes("text") && backgroundImage.includes("url(")
    ? `Firefox exports ${nameElement(box)} without the image that fills its text.`
    : null;

const lackOf = isSafari ? inSafari : isFirefox ? inFirefox : null;

export function reportBrowserLacks({ pairs }: TreeCopy): void {
  if (!lackOf) return;
  for (const live of pairs.keys()) {
    const lack = live instanceof HTMLElement && lackOf(live, getComputedStyle(live));
    if (lack) reportLimit(`${lack} Export it in Chrome or Edge.`);
  }
}
