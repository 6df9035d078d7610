import { unquote } from "./font-faces.ts";
import type { Face } from "./font-faces.ts";
import { pseudoElementsOf, selectAll } from "./selectors.ts";

/** Text that is set in one font. */
export interface FontUse {
  families: string[];
  weight: number;
  isSlanted: boolean;
  text: string;
}

const SVG_TEXT = "text, text *, use, foreignObject *";

function ownText(element: Element, root: Element): string {
  if (element instanceof SVGUseElement) return root.querySelector("text") ? root.textContent : "";
  if (element instanceof HTMLInputElement || element instanceof HTMLTextAreaElement) {
    return element.value + element.placeholder;
  }
  if (element instanceof HTMLStyleElement) return "";
  const nodes = [...element.childNodes].filter((node) => node instanceof Text);
  const text = nodes.map(({ data }) => data).join("");
  // A box takes the height of its lines from its font, even with no text of its own.
  if (element instanceof HTMLElement)
    return element instanceof HTMLLIElement ? `${text} 1•` : `${text} `;
  return text.trim() && text;
}

/** Reads from the live elements which fonts their text asks for. */
export function readFontUses(root: Element, pseudoSelectors: string[]): FontUse[] {
  const uses = new Map<string, FontUse>();
  const note = (style: CSSStyleDeclaration, text: string): void => {
    const { fontFamily, fontWeight, fontStyle } = style;
    const key = `${fontStyle} ${fontWeight} ${fontFamily}`;
    const use = uses.get(key) ?? {
      families: fontFamily.split(",").map((family) => unquote(family).toLowerCase()),
      weight: Number(fontWeight),
      isSlanted: fontStyle !== "normal",
      text: "",
    };
    use.text += text;
    uses.set(key, use);
  };
  for (const element of root.querySelectorAll(root instanceof SVGElement ? SVG_TEXT : "body *")) {
    const text = ownText(element, root);
    if (text) note(getComputedStyle(element), text);
  }
  for (const selector of new Set(pseudoSelectors)) {
    for (const element of selectAll(root, selector)) {
      for (const part of pseudoElementsOf(selector)) {
        const style = getComputedStyle(element, part);
        const isGenerated = part === "::before" || part === "::after";
        if (isGenerated && style.content === "none") continue;
        note(style, style.content + (isGenerated ? "" : element.textContent));
      }
    }
  }
  return [...uses.values()];
}

/** Lower is better, in the order in which CSS tries weights. */
function weightRank({ weights: [min, max] }: Face, wanted: number): number {
  if (wanted >= min && wanted <= max) return 0;
  const isHeavier = min > wanted;
  const distance = isHeavier ? min - wanted : wanted - max;
  if (wanted >= 400 && wanted <= 500 && isHeavier && min <= 500) return distance;
  return distance + (isHeavier === wanted > 500 ? 1000 : 2000);
}

function bestMatches(family: Face[], { isSlanted, weight }: FontUse): Face[] {
  const rank = (face: Face): number =>
    weightRank(face, weight) + (face.isSlanted === isSlanted ? 0 : 10_000);
  return family.filter((face) =>
    family.every((other) => other.stretch !== face.stretch || rank(face) <= rank(other)),
  );
}

/** The faces that have a character of the text, in either case. */
export function facesCovering(faces: Face[], text: string): Face[] {
  const characters = new Set(` ${text}${text.toUpperCase()}${text.toLowerCase()}`);
  const points = [...characters].map((character) => character.codePointAt(0)!);
  return faces.filter(({ codePoints }) =>
    codePoints.some(([min, max]) => points.some((point) => point >= min && point <= max)),
  );
}

/** The faces that the browser may pick for these uses, in their given order. */
export function facesUsed(faces: Face[], uses: FontUse[]): Face[] {
  const used = uses.flatMap((use) => {
    const candidates = use.families.flatMap((name) =>
      bestMatches(
        faces.filter(({ family }) => family === name),
        use,
      ),
    );
    return facesCovering(candidates, use.text);
  });
  return faces.filter((face) => used.includes(face));
}
