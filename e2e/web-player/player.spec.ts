import type { Locator, Page } from "playwright/test";
import { build } from "vite";
import { samplesOf } from "../../src/testing/samples.ts";
import type { FramewrightPlayerElement } from "../../types/player.d.ts";
import { startFirefox } from "../browsers/firefox.ts";
import { startWebKit } from "../browsers/webkit.ts";
import { violations } from "../studio/axe.ts";
import { boxOf } from "../studio/helpers.ts";
import { readMark } from "../support/designs.ts";
import { decodePng, pixelAt } from "../support/media.ts";
import type { Picture } from "../support/media.ts";
import { linkPackage } from "../support/packages.ts";
import { renderFlags } from "../support/render-flags.ts";
import { Studio } from "../support/studio.ts";
import { expect, FRAMES, test } from "./fixtures.ts";

const QUICK = { intervals: [25] };
const STACKED = "<style>framewright-player { display: block; width: 320px }</style>";

const marksIn = (picture: Picture) => [0, 1, 2, 3].map((row) => readMark(picture, row));
const pictureOf = async (player: Locator) => decodePng(await player.screenshot());
const logOf = (page: Page, id: string) =>
  page.evaluate<(string | number)[]>(`log[${JSON.stringify(id)}] ?? []`);
const expectLog = (page: Page, id: string) => expect.poll(() => logOf(page, id), QUICK);
const set = (player: Locator, settings: Partial<FramewrightPlayerElement>) =>
  player.evaluate((element, given) => void Object.assign(element, given), settings);

// In order, so that they share one built studio.
test.describe.configure({ mode: "default" });

let exported: Picture;
test.beforeAll(async ({ sites: { source }, headlessBrowser }) => {
  const flags = ["--preset", "Story", "--seed", "9", "--frame", "7"];
  const before = process.cwd();
  process.chdir(source.root);
  const rendering = renderFlags(headlessBrowser, "loop", "7.png", flags);
  exported = (await rendering.finally(() => process.chdir(before)))[0]!;
  expect(marksIn(exported)).toEqual([7, 2, expect.any(Number), 3]);
});

test("players on another site show the export's frames, and follow their page", async ({
  page,
  sites: { pageWith, script },
}) => {
  const designs = new Set<string>();
  page.on("request", (request) => {
    const design = /designs\/(.+)\.json/.exec(request.url())?.[1];
    if (design) designs.add(design);
  });
  await page.goto(
    pageWith(`${STACKED}
      <framewright-player id="a" design="loop" preset="story" seed="9"></framewright-player>
      <framewright-player id="b" design="loop" autoplay></framewright-player>
      <framewright-player id="c" design="still" autoplay controls style="width: auto; height: 100px"></framewright-player>
      <framewright-player id="d" design="lop" style="width: 80px"></framewright-player>
      <script>a.frame = 7; b.inputs = { code: 40 };</script>${script}${script}`),
  );
  const [a, b, c] = ["#a", "#b", "#c"].map((id) => page.locator(id)) as [Locator, Locator, Locator];
  await expectLog(page, "a").toEqual(["ready", 7]);
  await expect.poll(async () => (await pictureOf(a)).data.equals(exported.data), QUICK).toBe(true);
  await expect(a).toHaveJSProperty("frames", FRAMES);
  await expectLog(page, "b").toEqual(["ready", ...Array(FRAMES).keys(), "ended"]);
  await expect(b).toHaveJSProperty("paused", true);
  expect(marksIn(await pictureOf(b)).slice(0, 2)).toEqual([FRAMES - 1, 40]);
  await expectLog(page, "c").toEqual(["ready", 0]);
  expect(await boxOf(c)).toMatchObject({ width: 50, height: 100 });
  await expect(c.getByRole("button")).toHaveCount(0);
  await expectLog(page, "d").toEqual([expect.stringContaining('Did you mean "loop"?')]);
  expect([...designs].sort()).toEqual(["loop", "lop", "still"]);

  const expectMarks = (player: Locator) =>
    expect.poll(async () => marksIn(await pictureOf(player)).slice(0, 2), QUICK);
  await set(a, { inputs: { code: "8" }, frame: 2.4 });
  await expectMarks(a).toEqual([2, 8]);
  await set(a, { inputs: { code: 100, cod: 1 }, frame: 99 });
  await expectLog(page, "a").toEqual(
    expect.arrayContaining([
      expect.stringContaining('There is no input "cod"'),
      expect.stringContaining("The input code: Must be from 0 to 99"),
    ]),
  );
  await expectMarks(a).toEqual([FRAMES - 1, 8]);
  await set(a, { inputs: {}, frame: 4 });
  await a.evaluate((element) => element.parentElement!.append(element));
  await expectMarks(a).toEqual([4, 2]);

  await set(b, { design: "broken" });
  await expectLog(page, "b").toContainEqual(expect.stringContaining("No ink"));
  await expect(b).toContainText("could not be shown");
});

test("the manual's page follows typing and scrolling, though its design is impure", async ({
  page,
  sites,
}) => {
  const markup = samplesOf("playerPage").map(({ code }) => code);
  const own = markup.join("").replace("https://studio.example/", sites.studioUrl);
  await page.goto(sites.pageWith(`${own}<div style="height: 300vh"></div>`));
  const card = page.locator("#card");
  await expect(card).toHaveJSProperty("frames", FRAMES);
  await page.getByLabel("Your name").pressSequentially("Ann");
  await card.hover();
  await page.mouse.wheel(0, 10_000);
  await expect
    .poll(async () => marksIn(await pictureOf(card)).slice(0, 3), QUICK)
    .toEqual([FRAMES - 1, 3, FRAMES - 1]);
});

test("the manual's React component gives inputs and hears frames", async ({
  page,
  project,
  sites,
}) => {
  for (const name of ["react", "react-dom"]) linkPackage(project, name);
  project.write({
    "header.tsx": samplesOf("playerComponent")[0]!.code,
    "main.jsx": `import { createRoot } from "react-dom/client";
      import { Header } from "./header.tsx";
      createRoot(document.querySelector("main")).render(<Header title="Hello" />);`,
  });
  await build({
    root: project.root,
    logLevel: "error",
    define: { "process.env.NODE_ENV": '"production"' },
    oxc: { jsx: { development: false } },
    build: {
      minify: false,
      lib: { entry: "main.jsx", formats: ["es"], fileName: () => "main.js" },
    },
  });
  await page.goto(sites.pageWith(`${sites.script}<main></main>`));
  const ended = page.waitForEvent("console", (message) => message.text() === String(FRAMES - 1));
  await page.addScriptTag({ path: project.path("dist/main.js"), type: "module" });
  await ended;
  expect(readMark(await pictureOf(page.locator("framewright-player")), 1)).toBe("Hello".length);
});

test("it has controls, rests out of sight, and heeds reduced motion", async ({ page, sites }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await page.goto(
    sites.pageWith(`${sites.script}<h1>Players</h1>
      <framewright-player id="a" design="loop" autoplay loop controls></framewright-player>
      <div style="height: 200vh"></div>
      <framewright-player id="b" design="loop" loop></framewright-player>`),
  );
  const [a, b] = [page.locator("#a"), page.locator("#b")];
  await expect(a).toHaveJSProperty("frames", FRAMES);
  expect(await logOf(page, "a")).toEqual(["ready", 0]);
  expect(await violations(page)).toEqual([]);

  await page.keyboard.press("Tab");
  for (const key of ["End", "ArrowLeft", "ArrowLeft"]) await page.keyboard.press(key);
  await expect(a.getByRole("slider", { name: "Timeline" })).toHaveValue(String(FRAMES - 3));
  await expectLog(page, "a").toContain(FRAMES - 3);
  await page.keyboard.press("Space");
  await expect(a.getByRole("button", { name: "Pause" })).toBeVisible();

  // One that plays in sight is the clock by which the other is seen to rest.
  const playsOn = async (id: string) => {
    const { length } = await logOf(page, id);
    await expect
      .poll(async () => (await logOf(page, id)).length, QUICK)
      .toBeGreaterThan(length + FRAMES);
  };
  await b.evaluate((element: FramewrightPlayerElement) => element.play());
  await playsOn("a");
  await expectLog(page, "b").toEqual(["ready", 0]);
  await b.scrollIntoViewIfNeeded();
  await playsOn("b");
  const rested = await logOf(page, "a");
  await playsOn("b");
  expect(await logOf(page, "a")).toEqual(rested);
  expect(rested).not.toContain("ended");

  const frame = await b.evaluate((element: FramewrightPlayerElement) => {
    element.pause();
    return element.frame;
  });
  await b.evaluate((element) => (element.style.width = "320px"));
  await expect.poll(async () => readMark(await pictureOf(b)), QUICK).toBe(frame);
  await expect(b).toHaveJSProperty("frame", frame);
});

test("it plays sound once the visitor asks for it", async ({ page, sites }) => {
  await page.addInitScript(() => {
    // oxlint-disable-next-line typescript/unbound-method -- it is applied to its own node
    const { start } = AudioBufferSourceNode.prototype;
    AudioBufferSourceNode.prototype.start = function (...given) {
      const isLoud = this.buffer!.getChannelData(0).some((sample) => sample > 0.05);
      if (isLoud && this.context.state === "running") console.log("heard");
      start.apply(this, given);
    };
  });
  const said: string[] = [];
  page.on("console", (message) => said.push(message.text()));
  // Nothing may be evaluated in the page before the click: the browser would take it for a gesture.
  await page.goto(
    sites.pageWith(`${sites.script}
      <framewright-player id="a" design="song" autoplay loop controls style="width: 400px"></framewright-player>
      <script>a.addEventListener("frame", ({ detail }) => detail.frame > 30 && a.shadowRoot.querySelector("[title=Unmute]:not([hidden])") && console.log("silent"))</script>`),
  );
  await expect.poll(() => said, QUICK).toContain("silent");
  expect(said).not.toContain("heard");
  await page.getByRole("button", { name: "Unmute" }).click();
  await expect.poll(() => said, QUICK).toContain("heard");
  // Until the element has been told that the sound plays, the key still asks for it.
  await expect(page.getByRole("button", { name: "Mute", exact: true })).toBeVisible();
  await page.keyboard.press("m");
  await expect(page.locator("#a")).toHaveJSProperty("muted", true);
});

test.describe("Embed", () => {
  test.use({ permissions: ["clipboard-read", "clipboard-write"] });

  test("copies code that shows the look, and says when to publish first", async ({
    page,
    project,
    studio: unpublished,
    sites,
  }) => {
    const copied = () => page.evaluate(() => navigator.clipboard.readText());
    project.design(
      "draft",
      `export { handler, settings } from ${JSON.stringify(sites.source.path("functions/still/index.js"))};`,
    );
    await unpublished.open("draft");
    await unpublished.button("Embed").click();
    await expect(unpublished.alerts).toContainText("has to be published first");
    expect(await violations(page, "main")).toEqual([]);
    expect(await copied()).toBe(
      '<script src="https://studio.example/player.js"></script>\n<framewright-player design="draft"></framewright-player>',
    );

    const studio = new Studio(page, sites.studioUrl);
    await studio.open("loop");
    await page.getByLabel("Code", { exact: true }).fill("33");
    await studio.button("Embed").click();
    await expect(page.getByText("Paste it into any web page.")).toBeVisible();
    await page.goto(sites.pageWith(await copied()));
    const player = page.locator("framewright-player");
    await expect(player).toHaveCSS("height", "64px");
    await expect(player).toHaveJSProperty("paused", false);
    await expect.poll(async () => readMark(await pictureOf(player), 1), QUICK).toBe(33);
  });
});

for (const [name, start] of Object.entries({ Firefox: startFirefox, WebKit: startWebKit })) {
  test(`in ${name}, it shows the export's frame, and plays to its end`, async ({ sites }) => {
    const driver = await start();
    try {
      await driver.goto(
        sites.pageWith(`${STACKED}${sites.script}
          <framewright-player id="a" design="loop" seed="9"></framewright-player>
          <framewright-player id="b" design="loop" controls></framewright-player>
          <script>a.inputs = { code: 2 }; a.frame = 7;</script>`),
      );
      await expect
        .poll(() => driver.evaluate("log"), QUICK)
        .toEqual({ a: ["ready", 7], b: ["ready", 0] });
      const read = (picture: Picture) => [...marksIn(picture), pixelAt(picture, 312, 56)];
      await expect
        .poll(async () => read(decodePng(Buffer.from(await driver.screenshot()))), QUICK)
        .toEqual(read(exported));
      await driver.drag({ x: 26, y: 102 });
      await expect
        .poll(() => driver.evaluate("log.b.slice(-2)"), QUICK)
        .toEqual([FRAMES - 1, "ended"]);
    } finally {
      await driver.close();
    }
  });
}
