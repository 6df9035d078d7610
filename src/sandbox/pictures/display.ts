/** The design's own elements are laid out but never seen; only handed-over pictures are. */
const PAGE_STYLE = `
  html { background: none !important; overflow: hidden !important; contain: style !important; touch-action: none; }
  body { margin: 0; opacity: 0 !important; pointer-events: none !important; }
`;

const DISPLAY_STYLE = `
  :host { all: initial !important; position: fixed !important; inset: 0 !important; display: block !important; user-select: none !important; }
  :host > canvas, :host > svg { display: block; }
  *, ::before, ::after, ::marker { animation: none !important; transition: none !important; pointer-events: none !important; }
`;

/**
 * The `@font-face` rules of the picture on show, which a shadow root cannot hold. It comes before
 * the design's own style sheets, so their faces win.
 */
export const displayFonts = document.createElement("style");

/** Makes the element that shows the pictures. It outlives runs, errors and reloads. */
export function createDisplay(): ShadowRoot {
  const pageStyle = document.createElement("style");
  pageStyle.dataset.framewright = "page";
  pageStyle.textContent = PAGE_STYLE;
  displayFonts.dataset.framewright = "fonts";
  document.head.append(pageStyle, displayFonts);

  const host = document.createElement("framewright-display");
  document.documentElement.append(host);
  const display = host.attachShadow({ mode: "open" });
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(DISPLAY_STYLE);
  display.adoptedStyleSheets = [sheet];
  return display;
}
