import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ProjectFolder } from "../../src/node/project/project.ts";
import { publishStudio } from "../../src/node/publish/publish-studio.ts";
import { serveFiles } from "../publish/file-server.ts";
import { canvasDesign, counterDesign } from "../support/designs.ts";
import { test as base } from "../support/fixtures.ts";
import { solidPng } from "../support/media.ts";
import { EXAMPLES, TestProject } from "../support/project.ts";

export const FRAMES = 12;

/** Row 0 is the frame, row 1 the code, and row 2 a seeded walk that only playing every frame gets right. */
const LOOP = counterDesign({
  frames: FRAMES,
  top: `import "./fonts.css"; export const presets = { Story: { code: 2 } };`,
  inputs: `code: { type: "number", label: "Code", default: 1, min: 0, max: 99 }`,
  settings: "frameRate: 30",
  setUp: `const photo = Object.assign(new Image(), { src: "/static/red.png" });
    await photo.decode();
    const widthIn = (font) => Object.assign(ctx, { font }).measureText("Framewright").width;
    const hasFont = widthIn("40px Anton, serif") !== widthIn("40px serif");
    const reaches = (view) => Promise.resolve().then(() => !!view.document).catch(() => false);
    const isSealed = !(await reaches(parent)) && !(await reaches(top));
    let walk = 0;`,
  draw: `mark(ctx, inputs.code, 1);
    mark(ctx, (walk += Math.floor(Math.random() * 1000)), 2);
    mark(ctx, hasFont + 2 * isSealed, 3);
    ctx.drawImage(photo, 304, 48, 16, 16);`,
});

const DESIGNS = {
  loop: LOOP,
  still: canvasDesign({ body: "getCanvas(100, 200); mark(ctx, 5); done();" }),
  song: counterDesign({
    frames: 300,
    inputs: `tune: { type: "audio", default: "/static/tone.wav" }`,
    settings: "timeline: true",
  }),
  card: counterDesign({
    frames: FRAMES,
    inputs: `title: { type: "text", default: "" }`,
    settings: "timeline: true",
    // It claims to be pure, and is not: row 2 counts the frames that were drawn.
    setUp: "let drawn = 0;",
    draw: "mark(ctx, inputs.title.length, 1); mark(ctx, drawn++, 2);",
  }),
  broken: canvasDesign({ body: 'throw new Error("No ink");' }),
};

/** Lists each player's events in `log`, by its id. */
const LOGGER = `<script>
  window.log = {};
  for (const type of ["ready", "frame", "ended", "error"])
    addEventListener(type, ({ target, detail, message }) => {
      if (target.localName === "framewright-player") (log[target.id] ??= []).push(detail?.frame ?? message ?? type);
    }, true);
</script>`;

interface Sites {
  /** The designs' source. */
  source: TestProject;
  /** Their built studio, on a server that sends no header but a content type. */
  studioUrl: string;
  /** Puts markup in a page of another site, and gives its address. `script` loads the player. */
  pageWith: (markup: string) => string;
  script: string;
}

export const test = base.extend<object, { sites: Sites }>({
  sites: [
    // oxlint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
    async ({}, provide) => {
      const source = new TestProject();
      for (const [name, code] of Object.entries(DESIGNS)) source.design(name, code);
      source.write({
        "functions/loop/fonts.css":
          '@font-face { font-family: Anton; src: url("/static/anton.woff2"); }',
        "static/anton.woff2": readFileSync(join(EXAMPLES, "static/fonts/anton.woff2")),
        "static/red.png": solidPng("red"),
        "static/tone.wav": execFileSync(
          "ffmpeg",
          "-v error -f lavfi -i sine=d=5 -f wav -".split(" "),
        ),
      });
      await publishStudio(await ProjectFolder.open(source.root), source.path("site"));
      const studio = await serveFiles(source.path("site"), "/brand tools/");
      const other = await serveFiles(source.path("pages"), "/");
      let pages = 0;
      await provide({
        source,
        studioUrl: studio.url,
        script: `<script src="${studio.url}player.js"></script>`,
        pageWith(markup) {
          const head = `<!doctype html><html lang="en"><title>Another site</title><link rel="icon" href="data:,">`;
          source.write({
            [`pages/${++pages}.html`]: `${head}${LOGGER}<body style="margin: 0"><main>${markup}</main>`,
          });
          return `${other.url.replace("127.0.0.1", "localhost")}${pages}.html`;
        },
      });
      studio.stop();
      other.stop();
      source.remove();
    },
    { scope: "worker" },
  ],
});

export { expect } from "../support/fixtures.ts";
