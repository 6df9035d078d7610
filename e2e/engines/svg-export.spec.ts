import type { Page } from "playwright/test";
import { decodePng } from "../support/media.ts";
import { expect, test } from "../support/renderer.ts";
import { differingPixels, reactDesign, STATIC_FILES, svgDesign } from "./dom-designs.ts";

test.beforeAll(({ renderer }) => renderer.project.write(STATIC_FILES));

/** Opens the file by itself, with no network, as XML. */
async function openAlone(page: Page, svg: string, size = { width: 320, height: 64 }) {
  const requests: string[] = [];
  await page.route("**/*", (route) => {
    requests.push(route.request().url());
    return route.fulfill({ contentType: "image/svg+xml", body: svg });
  });
  await page.setViewportSize(size);
  await page.goto("http://file.test/alone.svg");
  await page.evaluate(() => document.fonts.ready);
  await expect(page.locator("parsererror")).toHaveCount(0);
  expect(requests).toHaveLength(1);
  return decodePng(await page.screenshot({ omitBackground: true }));
}

const count = (text: string, part: string | Buffer) =>
  text.split(typeof part === "string" ? part : part.toString("base64")).length - 1;

const FONTS = `
  @font-face { font-family: Anton; src: url(/static/anton.woff2); }
  @font-face { font-family: Book; src: url(/static/serif.woff2); }
  @font-face { font-family: Book; font-style: italic; src: url(/static/italic.woff2); }`;

test("an SVG file stands alone, with its styles, its images and only the fonts in use", async ({
  renderer,
  page,
}) => {
  const design = renderer.add(
    svgDesign({
      top: 'import "./style.css";',
      body: `done(\`<svg width="320" height="64"><!-- a remark -->
        <image href="/static/red.png" width="20" height="64" preserveAspectRatio="none"/>
        <text class="loud" x="30" y="28">One</text><text class="loud" x="30" y="58">Two</text>
        <text x="120" y="40" font-family="Book" font-style="italic" font-size="36">Three</text>
      </svg>\`);`,
    }),
    { "style.css": `${FONTS} .loud { font: 28px Anton; fill: teal; } .unused { fill: pink; }` },
  );
  const svg = await renderer.svg(design);

  expect(renderer.notices).toEqual([]);
  expect(svg).toMatch(/^<\?xml .*\n<svg xmlns="http:\/\/www.w3.org\/2000\/svg" /);
  expect(svg).toContain('viewBox="0 0 320 64"');
  expect(count(svg, STATIC_FILES["static/anton.woff2"])).toBe(1);
  expect(count(svg, STATIC_FILES["static/italic.woff2"])).toBe(1);
  expect(count(svg, "@font-face")).toBe(2);
  expect(svg).not.toMatch(/unused|remark|data-|framewright|blob:|\/static\//);
  expect(differingPixels(await openAlone(page, svg), await renderer.png(design))).toEqual([]);
});

test("an SVG file holds nothing that runs", async ({ renderer, page }) => {
  const markup = `<svg width="320" height="64" onload="window.ran = 1">
    <script>window.ran = 2</script>
    <a href=" JavaScript:window.ran = 3"><rect width="9" height="9" ONCLICK="window.ran = 4"/></a>
    <a xlink:href="javascript:window.ran = 5"><set attributeName="href" to="javascript:window.ran = 6"/></a>
    <a href="https://example.com/">a link</a>
    <foreignObject><iframe srcdoc="<script>window.ran = 7</script>"></iframe></foreignObject>
  </svg>`;
  const svg = await renderer.svg(
    renderer.add(svgDesign({ body: `done(${JSON.stringify(markup)});` })),
  );

  await openAlone(page, svg);
  expect(svg).not.toMatch(/script|window\.ran/i);
  expect(svg).toContain('href="https://example.com/"');
});

test("any text stays text, through escapeXml and through React", async ({ renderer, page }) => {
  const title = `Tom & Jerry <3 "it's" </text><script>x()</script> ]]> 🎉 مرحبا`;
  const inputs = 'title: { type: "text", default: "" }';
  const designs = [
    svgDesign({
      inputs,
      body: 'done(`<svg width="320" height="64"><text y="20" aria-label="${escapeXml(inputs.title)}">${escapeXml(inputs.title)}</text></svg>`);',
    }),
    reactDesign({
      inputs,
      body: "useEffect(() => done(), []); return <svg><text y={20} aria-label={inputs.title}>{inputs.title}</text></svg>;",
    }),
  ];
  for (const source of designs) {
    // XML has no way to write a control character.
    const svg = await renderer.svg(renderer.add(source), { inputs: { title: `${title}\u0007` } });
    await page.unrouteAll();
    const picture = await openAlone(page, svg);
    expect(await page.locator("text").textContent()).toBe(title);
    await expect(page.locator("text")).toHaveAttribute("aria-label", title);
    await expect(page.locator("script")).toHaveCount(0);
    expect(picture.data.some((level) => level > 0)).toBe(true);
  }
});

test("a frame of an animation is written as it stands, with nothing left to move", async ({
  renderer,
  page,
}) => {
  const design = renderer.add(
    svgDesign({
      settings: "frameRate: 10",
      body: `drawLoop(() => frame(\`<svg width="320" height="64">
        <style>@keyframes slide { to { translate: 200px } } .css { animation: slide 1s linear }</style>
        <rect class="css" width="20" height="20"/>
        <rect y="30" width="20" height="20"><animate attributeName="x" to="100" dur="1s"/></rect>
      </svg>\`));`,
    }),
  );
  const svg = await renderer.svg(design, { frame: 5 });

  expect(svg).not.toMatch(/<animate|@keyframes/);
  await openAlone(page, svg);
  const lefts = await page
    .locator("rect")
    .evaluateAll((rects) => rects.map((rect) => rect.getBoundingClientRect().left));
  expect(lefts).toEqual([100, 50]);
});

test("an svg design's HTML stays in its foreignObject, with a notice", async ({
  renderer,
  page,
}) => {
  const html = `<p style="margin: 0; font: 30px Anton; background: url(/static/blue.png)">A&#160;B<br/>C</p>`;
  const body = `done('<svg width="320" height="64"><foreignObject width="320" height="64">${html}</foreignObject></svg>');`;
  const design = renderer.add(svgDesign({ top: 'import "./style.css";', body }), {
    "style.css": FONTS,
  });
  const svg = await renderer.svg(design);

  expect(renderer.notices).toEqual([expect.stringContaining("foreignObject")]);
  expect(count(svg, "@font-face")).toBe(1);
  expect(differingPixels(await openAlone(page, svg), await renderer.png(design))).toEqual([]);
});
