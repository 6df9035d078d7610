import { appendStyle, inertDocument } from "./tree-copy.ts";
import type { TreeCopy } from "./tree-copy.ts";

function shiftChildren({ pairs }: TreeCopy, box: HTMLElement): void {
  const [x, y] = [`${-box.scrollLeft}px`, `${-box.scrollTop}px`];
  const inlineShift = `position: relative; left: ${x}; top: ${y}`;
  for (const child of box.children) {
    const { display, transform } = getComputedStyle(child);
    const shift = `transform: translate(${x}, ${y}) ${transform === "none" ? "" : transform}`;
    appendStyle(pairs.get(child)!, display === "inline" ? inlineShift : shift);
  }
  for (const node of Array.from(pairs.get(box)!.childNodes)) {
    if (!(node instanceof Text) || !node.data.trim()) continue;
    const wrapper = inertDocument.createElement("span");
    appendStyle(wrapper, `all: unset; ${inlineShift}`);
    node.replaceWith(wrapper);
    wrapper.append(node);
  }
}

/** Markup cannot say how far a box is scrolled, so its content is moved by as much. */
export function freezeScrolling(copy: TreeCopy): void {
  for (const live of copy.pairs.keys()) {
    const isBox = live instanceof HTMLElement && !(live instanceof HTMLTextAreaElement);
    if (isBox && (live.scrollLeft !== 0 || live.scrollTop !== 0)) shiftChildren(copy, live);
  }
}
