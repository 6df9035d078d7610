import type { Page } from "playwright/test";
import { decodePng } from "../support/media.ts";
import type { Picture } from "../support/media.ts";
import { expect, test } from "../support/renderer.ts";
import { differingPixels, reactDesign, STATIC_FILES, svgDesign } from "./dom-designs.ts";
import { CELL_PX, COLUMNS, HTML_SCENE, SVG_SCENE } from "./scenes.ts";
import type { Scene } from "./scenes.ts";

test.beforeAll(({ renderer }) => renderer.project.write(STATIC_FILES));

const [WIDTH, HEIGHT] = [COLUMNS * CELL_PX, 5 * CELL_PX];
/** The browser anti-aliases a clip path a little differently in an image. */
const STRAY_PIXELS = 2;
const MODULE_CSS = ".MODULE { color: green; font-size: 30px; }";
const FIND = "const $ = (selector) => document.querySelector(selector);";

function layOut({ cells }: Scene, wrap: (markup: string, x: number, y: number) => string) {
  return Object.values(cells)
    .map((cell, at) => wrap(cell, (at % COLUMNS) * CELL_PX, Math.floor(at / COLUMNS) * CELL_PX))
    .join("");
}

const HTML = `<div style="position: relative; height: ${HEIGHT}px; background: white">${layOut(
  HTML_SCENE,
  (cell, x, y) =>
    `<div style="position: absolute; left: ${x}px; top: ${y}px; width: ${CELL_PX}px; height: ${CELL_PX}px; overflow: hidden">${cell}</div>`,
)}</div>`;

const SVG = `<svg width="${WIDTH}" height="${HEIGHT}" style="display: block"><rect width="100%" height="100%" fill="white"/>${layOut(
  SVG_SCENE,
  (cell, x, y) => `<svg x="${x}" y="${y}" width="${CELL_PX}" height="${CELL_PX}">${cell}</svg>`,
)}</svg>`;

const common = {
  size: [WIDTH, HEIGHT] as [number, number],
  settings: "frameRate: 10, timeline: { mode: 'replay', frames: 8 }",
  top: `import "./page.css"; import styles from "./own.module.css"; ${FIND}`,
};
const source = (markup: string) => `${JSON.stringify(markup)}.replace("MODULE", styles.MODULE)`;

const CASES = {
  HTML: {
    scene: HTML_SCENE,
    markup: HTML,
    design: reactDesign({
      ...common,
      body: `const n = useDrawLoop(drawLoop);
        const [html] = useState({ __html: ${source(HTML)} });
        useLayoutEffect(() => { ${HTML_SCENE.script} }, []);
        useEffect(() => frame(), [n]);
        return <div dangerouslySetInnerHTML={html} />;`,
    }),
  },
  SVG: {
    scene: SVG_SCENE,
    markup: SVG,
    design: svgDesign({
      ...common,
      body: `document.body.insertAdjacentHTML("afterbegin", ${source(SVG)});
        ${SVG_SCENE.script}
        drawLoop(() => frame($("svg")));`,
    }),
  },
};

/** Chromium's own picture of the scene in an ordinary page, half a second into its animations. */
async function reference(page: Page, { css, script }: Scene, markup: string) {
  const html = `<!doctype html><style>body { margin: 0 } ${css} ${MODULE_CSS}</style>${markup}
    <script>${FIND} ${script}
      for (const animation of document.getAnimations()) { animation.pause(); animation.currentTime = 500; }
    </script>`;
  await page.route("http://reference.test/**", (route) => {
    const path = new URL(route.request().url()).pathname.slice(1) as keyof typeof STATIC_FILES;
    if (!path) return route.fulfill({ contentType: "text/html; charset=utf-8", body: html });
    const contentType = path.endsWith(".svg") ? "image/svg+xml" : undefined;
    return route.fulfill({ contentType, body: STATIC_FILES[path] });
  });
  await page.setViewportSize({ width: WIDTH, height: HEIGHT });
  await page.goto("http://reference.test/");
  await page.evaluate(() => {
    for (const svg of document.querySelectorAll("svg")) {
      svg.pauseAnimations();
      svg.setCurrentTime(0.5);
    }
    return document.fonts.ready;
  });
  return decodePng(await page.screenshot());
}

/** For each cell that differs, by its name, the number of pixels. */
function differingCells({ cells }: Scene, a: Picture, b: Picture) {
  const counts: Record<string, number> = {};
  for (const { x, y } of differingPixels(a, b)) {
    const at = Math.floor(y / CELL_PX) * COLUMNS + Math.floor(x / CELL_PX);
    const name = Object.keys(cells)[at] ?? "no cell";
    counts[name] = (counts[name] ?? 0) + 1;
  }
  return Object.fromEntries(Object.entries(counts).filter(([, count]) => count > STRAY_PIXELS));
}

for (const [name, { scene, markup, design }] of Object.entries(CASES)) {
  const beside = { "page.css": scene.css, "own.module.css": MODULE_CSS };

  test(`${name} is exported as Chromium draws it`, async ({ renderer, page }) => {
    const exported = await renderer.png(renderer.add(design, beside), { frame: 5 });

    expect(differingCells(scene, exported, await reference(page, scene, markup))).toEqual({});
    expect(renderer.notices).toEqual([]);
  });

  test(`${name} is previewed as Chromium draws it`, async ({ project, studio, page }) => {
    project.write({
      ...STATIC_FILES,
      "functions/scene/page.css": scene.css,
      "functions/scene/own.module.css": MODULE_CSS,
    });
    project.design("scene", design);
    await studio.open("scene");
    await studio.seek(5);
    const shown = decodePng(await studio.preview.screenshot());

    expect(differingCells(scene, shown, await reference(page, scene, markup))).toEqual({});
  });
}
