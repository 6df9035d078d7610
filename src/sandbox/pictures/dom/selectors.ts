const PSEUDO_ELEMENT = /::[\w-]+(\([^)]*\))?/g;
const ROOT = /(?<!\\):root(?![\w-])/g;

/** Marks the element that `:root` means, where it is not the root of the document. */
export const ROOT_MARK = "data-root";

export function redirectRoot(css: string): string {
  return css.replace(ROOT, `[${ROOT_MARK}]`);
}

export function pseudoElementsOf(selector: string): string[] {
  return [...new Set(selector.match(PSEUDO_ELEMENT))];
}

/** The selector for the elements themselves, where it names their pseudo-elements. */
export function ownerSelector(selector: string): string {
  return selector.replace(PSEUDO_ELEMENT, ":is(*)");
}

/** The elements that a rule styles, of `root` and all below it. */
export function selectAll(root: Element, selector: string): Element[] {
  const owners = ownerSelector(selector);
  try {
    return [...(root.matches(owners) ? [root] : []), ...root.querySelectorAll(owners)];
  } catch {
    return [];
  }
}

/** Whether a rule styles anything, were `root` a document's root. In doubt, it does. */
export function isSelecting(root: Element, selector: string): boolean {
  const owners = ownerSelector(selector).replace(ROOT, ":scope");
  try {
    return root.matches(owners) || root.querySelector(owners) !== null;
  } catch {
    return true;
  }
}
