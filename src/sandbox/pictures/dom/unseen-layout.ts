import { attachShadow } from "../../natives.ts";
import { DISPLAY_NAME } from "./tree-copy.ts";

const unseen = new CSSStyleSheet();
unseen.replaceSync(`
  :host { all: initial !important; direction: ltr !important; position: fixed !important; inset: 0 !important; display: block !important; opacity: 0 !important; pointer-events: none !important; }
  :host > svg { display: block; }
  *, ::before, ::after, ::marker { animation: none !important; transition: none !important; }
`);

/** Lends a place in the page's corner, where a copy is laid out unseen and apart from the design's styles. */
export async function inLayout<Value>(read: (place: ShadowRoot) => Promise<Value>): Promise<Value> {
  const host = document.documentElement.appendChild(document.createElement(DISPLAY_NAME));
  const place = attachShadow(host, { mode: "closed" });
  place.adoptedStyleSheets = [unseen];
  try {
    return await read(place);
  } finally {
    host.remove();
  }
}
