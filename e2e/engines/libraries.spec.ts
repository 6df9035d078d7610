// Libraries that need a plug-in or a few lines: what the scrubber shows is what is exported.
import { readFileSync } from "node:fs";
import { samplesOf } from "../../src/testing/samples.ts";
import { runCli } from "../support/cli.ts";
import { decodeFrames, decodePng, pixelAt } from "../support/media.ts";
import type { Picture } from "../support/media.ts";
import { linkPackage } from "../support/packages.ts";
import { expect, Renderer, test } from "../support/renderer.ts";
import type { Studio } from "../support/studio.ts";
import { reactDesign, svgDesign, times } from "./dom-designs.ts";

const settings = "frameRate: 10, timeline: true";

/** How long the dark bar along the top is. */
function bar(picture: Picture) {
  const isInk = (x: number) => pixelAt(picture, x, 8)[1]! < 128 && pixelAt(picture, x, 8)[3]! > 128;
  return times(picture.width, isInk).filter(Boolean).length;
}

async function shownBar(studio: Studio) {
  const { width } = (await studio.preview.boundingBox())!;
  expect(width, "The preview is shown at its own size").toBe(320);
  return bar(decodePng(await studio.preview.screenshot({ style: "iframe { background: #fff }" })));
}

async function expectBars(studio: Studio, renderer: Renderer, design: string, bars: number[]) {
  expect((await renderer.video(design)).map(bar)).toEqual(bars);
  expect(renderer.notices).toEqual([]);
  await studio.open(design);
  for (const frame of [4, 1, 3]) {
    await studio.seek(frame);
    await expect.poll(() => shownBar(studio)).toBe(bars[frame]);
  }
}

/** A black bar that grows from 0 to 100 px in five frames. */
const LOTTIE = {
  v: "5.7.0",
  fr: 10,
  ip: 0,
  op: 6,
  w: 320,
  h: 64,
  assets: [],
  layers: [
    {
      ty: 1,
      sc: "#000000",
      sw: 100,
      sh: 16,
      ip: 0,
      op: 6,
      st: 0,
      ks: {
        s: {
          a: 1,
          k: [
            { t: 0, s: [0, 100, 100], o: { x: 0, y: 0 }, i: { x: 1, y: 1 } },
            { t: 5, s: [100, 100, 100] },
          ],
        },
      },
    },
  ],
};
const STEADY = times(6, (n) => n * 20);

let renderer: Renderer;
test.beforeEach(async ({ headlessBrowser, project }) => {
  for (const name of ["gsap", "lottie-web", "tailwindcss", "@tailwindcss/vite"]) {
    linkPackage(project, name);
  }
  renderer = await Renderer.open(headlessBrowser, project.root);
});
test.afterEach(() => renderer.close());

test("a paused GSAP timeline is set to each frame", async ({ project, studio }) => {
  const body = `document.body.insertAdjacentHTML("afterbegin", '<svg width="320" height="64"><rect x="-100" width="100" height="16"/></svg>');
    const svg = document.querySelector("svg");
    const timeline = gsap.timeline({ paused: true }).to("rect", { x: 100, duration: 0.5, ease: "power1.in" });
    drawLoop((n) => {
      timeline.time(n / 10);
      if (n < 6) frame(svg);
      else done();
    });`;
  project.design("gsap", svgDesign({ settings, top: 'import gsap from "gsap";', body }));
  await expectBars(
    studio,
    renderer,
    "gsap",
    times(6, (n) => 4 * n * n),
  );
});

test("Lottie is set to each frame, as in the manual, or plays by itself", async ({
  project,
  studio,
}) => {
  const top = `import lottie from "lottie-web"; const animationData = ${JSON.stringify(LOTTIE)};`;
  const body = `const container = document.body.appendChild(document.createElement("div"));
    container.style.cssText = "width: 320px; height: 64px";
    const player = lottie.loadAnimation({ container, animationData, loop: false });
    drawLoop((n) => (n < player.totalFrames ? frame(container) : done()));`;
  project.design("set", samplesOf("lottie")[0]!.code, { "animation.json": JSON.stringify(LOTTIE) });
  project.design("playing", svgDesign({ settings: "frameRate: 10", top, body }));
  await expectBars(studio, renderer, "set", STEADY);
  expect((await renderer.video("playing")).map(bar)).toEqual(STEADY);
});

test("Tailwind, as the manual sets it up, in the studio, a render and a build", async ({
  project,
  studio,
}) => {
  const config = samplesOf("tailwind")[0]!.code;
  const source = (classes: string) =>
    reactDesign({
      settings,
      top: 'import "@/brand.css";',
      body: `const n = useDrawLoop(drawLoop);
      useEffect(() => (n < 6 ? frame() : done()), [n]);
      return <div className="bg-white"><div className="h-4 animate-grow bg-linear-to-r from-ink to-black ${classes}" /></div>;`,
    });
  project.write({
    "framewright.config.js": config,
    "src/brand.css": `@import "tailwindcss";
      @theme { --color-ink: #102030; --animate-grow: grow 0.5s linear both; @keyframes grow { from { width: 0 } } }`,
  });
  project.design("card", source("w-25"));
  await expectBars(studio, renderer, "card", STEADY);

  project.design("card", source("w-50 -translate-x-2"));
  await expect.poll(() => shownBar(studio)).toBe(112);
  const cwd = project.root;
  const rendered = await runCli(["render", "card", "--frame", "3", "--out", "card.png"], { cwd });
  expect(rendered.status, rendered.stderr).toBe(0);
  expect(bar(decodeFrames(project.path("card.png"))[0]!)).toBe(112);
  expect((await runCli(["build", "--out", "site"], { cwd })).status).toBe(0);
  expect(readFileSync(project.path("site/project/designs/card.json"), "utf8")).toContain(".w-50");
});
