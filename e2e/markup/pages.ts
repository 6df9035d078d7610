// Pages of small cases that are drawn twice: by a design, and by Chromium as an ordinary page.
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { PNG } from "pngjs";
import type { Page } from "playwright/test";
import { differingPixels, reactDesign, STATIC_FILES, svgDesign } from "../engines/dom-designs.ts";
import { decodePng, pixelAt } from "../support/media.ts";
import type { Picture } from "../support/media.ts";
import { EXAMPLES } from "../support/project.ts";

export interface CasePage {
  css?: string;
  /**
   * The markup of each cell, by what it shows. `§` is the cell's selector. A `<script>` runs once
   * the page is there, with `$` to find an element of its cell.
   */
  cases: Record<string, string>;
  /** Runs first. Its `$` finds an element of the page. */
  script?: string;
  isSvg?: boolean;
  /** Cases whose edges are smoothed differently in an image, and so may be softer or harder. */
  softEdged?: string[];
}

export const CELL_PX = 80;
export const COLUMNS = 10;
/** The browser anti-aliases an edge a little differently in an image. */
const STRAY_PIXELS = 2;
const MODULE_CSS = ".MODULE { color: green; font-size: 30px; }";
const SCRIPT = /<script>([^]*?)<\/script>/g;

/** Half a second into the animations. */
export const FRAME = 5;

export const FONTS = `
  @font-face { font-family: Anton; src: url(/static/anton.woff2); }
  @font-face { font-family: Book; src: url(/static/serif.woff2); }
  @font-face { font-family: Book; font-style: italic; src: url(/static/italic.woff2); }
  @font-face { font-family: Split; src: url(/static/anton.woff2); unicode-range: U+30-39; }
  @font-face { font-family: Split; src: url(/static/serif.woff2); unicode-range: U+41-7A; }
  @font-face { font-family: Weights; src: url(/static/serif.woff2); }
  @font-face { font-family: Weights; font-weight: 700; src: url(/static/anton.woff2); }
  @font-face { font-family: Generated; src: url(/static/anton.woff2); }`;

/** Four colours, so that a wrong crop, flip or repeat shows. */
function quarters(width: number, height: number) {
  const png = new PNG({ width, height });
  const colors = [0xe63946ff, 0x2a9d8fff, 0xffb703ff, 0x264653ff];
  for (let at = 0; at < width * height; at++) {
    const quarter = Number(at % width >= width / 2) + 2 * Number(at >= (width * height) / 2);
    png.data.writeUInt32BE(colors[quarter]!, at * 4);
  }
  return PNG.sync.write(png);
}

const svgFile = (attributes: string, inside: string) =>
  `<svg xmlns="http://www.w3.org/2000/svg" ${attributes}>${inside}</svg>`;

export const FILES = {
  ...STATIC_FILES,
  "static/variable.woff2": readFileSync(join(EXAMPLES, "static/fonts/bricolage-grotesque.woff2")),
  "static/cat.jpg": readFileSync(join(EXAMPLES, "static/pictures/cat.jpg")),
  "static/quarters.png": quarters(40, 20),
  "static/two words (1).png": quarters(20, 20),
  "static/logo.svg": svgFile('viewBox="0 0 10 10"', '<circle cx="5" cy="5" r="4" fill="tomato"/>'),
  "static/styled.svg": svgFile(
    'viewBox="0 0 10 10"',
    '<style>#top { fill: navy } .a { fill: gold } rect { fill: red }</style><g id="bars"><rect id="top" class="a" width="9" height="3"/><rect class="a" y="3" width="7" height="3"/><rect y="6" width="5" height="3"/></g>',
  ),
  "static/defs.svg": svgFile(
    "",
    '<linearGradient id="paint"><stop stop-color="lime"/><stop offset="1" stop-color="blue"/></linearGradient><clipPath id="cut"><circle cx="30" cy="30" r="25"/></clipPath>',
  ),
  "static/soft.svg": svgFile(
    'width="40" height="40"',
    '<filter id="soft"><feGaussianBlur stdDeviation="2"/></filter><rect x="8" y="8" width="20" height="20" filter="url(#soft)"/><circle cx="26" cy="26" r="9" fill="red"/>',
  ),
  "static/with-photo.svg": svgFile(
    'viewBox="0 0 40 40" style="background: gold" onload="document.body.remove()"',
    `<style>:root { --ink: navy } text { fill: var(--ink) }</style><image href="data:image/png;base64,${quarters(40, 20).toString("base64")}"/><text y="36" font-family="Anton, serif">Ab</text>`,
  ),
  "static/moving.svg": svgFile(
    'viewBox="0 0 10 10"',
    '<rect width="8" height="8" fill="teal"><set attributeName="x" to="2" begin="99s"/></rect>',
  ),
  "static/css/linked.css":
    '@import "more.css"; @font-face { font-family: Linked; src: url(../anton.woff2) } .linked { font: 24px Linked; background: url(../quarters.png) } linked-tag { color: red }',
  "static/css/more.css": ".imported { height: 40px; background: url(../blue.png) }",
};

export function sizeOf({ cases }: CasePage) {
  const rows = Math.ceil(Object.keys(cases).length / COLUMNS);
  return { width: COLUMNS * CELL_PX, height: rows * CELL_PX };
}

function markupOf(page: CasePage) {
  const cells = Object.values(page.cases).map((given, at) => {
    const [x, y] = [(at % COLUMNS) * CELL_PX, Math.floor(at / COLUMNS) * CELL_PX];
    const inside = given.replace(SCRIPT, "").replaceAll("§", `#case-${at}`);
    return page.isSvg
      ? `<svg id="case-${at}" x="${x}" y="${y}" width="${CELL_PX}" height="${CELL_PX}">${inside}</svg>`
      : `<div id="case-${at}" style="position: absolute; --x: ${x}px; --y: ${y}px; left: ${x}px; top: ${y}px; width: ${CELL_PX}px; height: ${CELL_PX}px; overflow: hidden">${inside}</div>`;
  });
  const { width, height } = sizeOf(page);
  return page.isSvg
    ? `<svg id="page" width="${width}" height="${height}" style="display: block"><rect width="100%" height="100%" fill="white"/>${cells.join("")}</svg>`
    : `<div style="position: relative; height: ${height}px; background: white">${cells.join("")}</div>`;
}

function scriptOf({ cases, script = "" }: CasePage) {
  const own = Object.values(cases).flatMap((given, at) =>
    Array.from(
      given.matchAll(SCRIPT),
      ([, code]) =>
        `{ const $ = (selector) => document.querySelector("#case-${at} " + selector); ${code} }`,
    ),
  );
  return `const $ = (selector) => document.querySelector(selector); ${script}\n${own.join("\n")}`;
}

/** The design that draws the page, and the files beside it. With no frames it is a still. */
export function designOf(page: CasePage, frames = 8) {
  const { width, height } = sizeOf(page);
  const common = {
    size: [width, height] as [number, number],
    settings: frames === 0 ? "" : `frameRate: 10, timeline: { mode: "replay", frames: ${frames} }`,
    top: 'import "./page.css"; import styles from "./own.module.css";',
  };
  const markup = `${JSON.stringify(markupOf(page))}.replace("MODULE", styles.MODULE)`;
  const source = page.isSvg
    ? svgDesign({
        ...common,
        body: `document.body.insertAdjacentHTML("afterbegin", ${markup});
          ${scriptOf(page)}
          drawLoop(() => frame($("#page")));`,
      })
    : reactDesign({
        ...common,
        body: `const n = useDrawLoop(drawLoop);
          const [html] = useState({ __html: ${markup} });
          useLayoutEffect(() => { ${scriptOf(page)} }, []);
          useEffect(() => ${frames === 0 ? "done" : "frame"}(), [n]);
          return <div dangerouslySetInnerHTML={html} />;`,
      });
  return { source, beside: { "page.css": page.css ?? "", "own.module.css": MODULE_CSS } };
}

function plainMarkup(page: CasePage) {
  return `<!doctype html><html lang="en-US"><style>body { margin: 0 } ${page.css ?? ""} ${MODULE_CSS}</style>${markupOf(page)}
    <script>
      const roots = [document];
      const { attachShadow } = Element.prototype;
      Element.prototype.attachShadow = function (init) { return roots[roots.push(attachShadow.call(this, init)) - 1]; };
      { ${scriptOf(page)} }
      for (const animation of roots.flatMap((root) => root.getAnimations())) {
        if (animation.timeline !== document.timeline) continue;
        animation.pause();
        animation.currentTime = 500;
      }
      for (const svg of roots.flatMap((root) => [...root.querySelectorAll("svg")])) {
        svg.pauseAnimations();
        svg.setCurrentTime(0.5);
      }
    </script>`;
}

/** Serves the cases as an ordinary page while `visit` runs. */
export async function servePlainly<Value>(page: CasePage, visit: (url: string) => Promise<Value>) {
  const types: Record<string, string> = {
    "": "text/html; charset=utf-8",
    svg: "image/svg+xml",
    css: "text/css",
  };
  const server = createServer((request, response) => {
    const path = decodeURIComponent(request.url!.slice(1));
    response.setHeader("content-type", types[path.slice(-3)] ?? "application/octet-stream");
    response.end(path ? FILES[path as keyof typeof FILES] : plainMarkup(page));
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  try {
    return await visit(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
  } finally {
    server.close().closeAllConnections();
  }
}

/** An expression that settles once a loaded ordinary page is at its frame. */
export const SETTLED = `document.fonts.ready.then(() => {
  for (const svg of document.querySelectorAll("svg")) svg.setCurrentTime(0.5);
  return new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(() => resolve(null))));
})`;

/** Chromium's own picture of the cases. */
export function paintPlainly(tab: Page, page: CasePage) {
  return servePlainly(page, async (url) => {
    await tab.setViewportSize(sizeOf(page));
    await tab.goto(url);
    await tab.evaluate(SETTLED);
    return decodePng(await tab.screenshot());
  });
}

function caseAt({ cases }: CasePage, x: number, y: number) {
  return (
    Object.keys(cases)[Math.floor(y / CELL_PX) * COLUMNS + Math.floor(x / CELL_PX)] ?? "no case"
  );
}

function isBetweenNeighbours(a: Picture, b: Picture, x: number, y: number) {
  const around = [-1, 0, 1].flatMap((dy) => [-1, 0, 1].map((dx) => pixelAt(b, x + dx, y + dy)));
  return pixelAt(a, x, y).every((level, channel) => {
    const levels = around.map((pixel) => pixel[channel] ?? level);
    return level >= Math.min(...levels) - 24 && level <= Math.max(...levels) + 24;
  });
}

/** For each case that differs, by its name, the number of pixels. */
export function differingCases(page: CasePage, a: Picture, b: Picture) {
  const counts: Record<string, number> = {};
  for (const { x, y } of differingPixels(a, b)) {
    const name = caseAt(page, x, y);
    if (page.softEdged?.includes(name) && isBetweenNeighbours(a, b, x, y)) continue;
    counts[name] = (counts[name] ?? 0) + 1;
  }
  return Object.fromEntries(Object.entries(counts).filter(([, count]) => count > STRAY_PIXELS));
}

/** The cases that draw nothing, and so would pass whatever became of them. */
export function blankCases(page: CasePage, picture: Picture) {
  const white = { ...picture, data: new Uint8Array(picture.data.length).fill(255) };
  const drawn = new Set(differingPixels(picture, white).map(({ x, y }) => caseAt(page, x, y)));
  return Object.keys(page.cases).filter((name) => !drawn.has(name));
}
