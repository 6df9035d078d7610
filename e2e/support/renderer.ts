import { readFileSync } from "node:fs";
import { resolveOptions } from "../../src/design/output/export-options.ts";
import type { ChosenOptions } from "../../src/design/output/export-options.ts";
import { formatOf } from "../../src/design/output/formats.ts";
import type { FrameRange } from "../../src/design/output/frame-range.ts";
import type { ExportProgress, RenderCall } from "../../src/protocol/render.ts";
import { ProjectFolder } from "../../src/node/project/project.ts";
import type { Browser } from "../../src/node/render/browser.ts";
import { HeadlessStudio } from "../../src/node/render/headless-studio.ts";
import { writeWhole } from "../../src/node/render/output-file.ts";
import { test as base } from "./fixtures.ts";
import { decodeFrames, decodePng } from "./media.ts";
import { TestProject } from "./project.ts";
import type { Files } from "./project.ts";

export interface Choices extends ChosenOptions {
  range?: FrameRange;
  frame?: number;
  seek?: "direct" | "replay";
  inputs?: Record<string, string>;
  /** A look, without its version and design. */
  look?: object;
}

/**
 * A page's sandboxes share one process, which ends with the last of them. Starting it costs more
 * than most tests do, so an empty sandbox holds it open. A design that hangs needs the command line.
 */
async function openStudio(browser: Browser, root: string) {
  const project = await ProjectFolder.open(root);
  const page = await browser.newPage();
  const lent = { newPage: async () => page, close: () => page.close() };
  const studio = new HeadlessStudio(project, { browser: Promise.resolve(lent) });
  await studio.ping();
  await page.evaluate(
    (frame) => document.body.insertAdjacentHTML("beforeend", frame),
    '<iframe hidden sandbox="allow-scripts" srcdoc=" ">',
  );
  return studio;
}

/** What `framewright render` does, in one page that stays open from test to test. */
export class Renderer {
  readonly project: TestProject;
  /** Those of the last export. */
  notices: string[] = [];
  progress: ExportProgress[] = [];

  readonly #studio: HeadlessStudio;
  #count = 0;

  /** `root` is another project to take the designs from. */
  static async open(browser: Browser, root?: string) {
    const project = new TestProject();
    return new Renderer(project, await openStudio(browser, root ?? project.root));
  }

  private constructor(project: TestProject, studio: HeadlessStudio) {
    this.project = project;
    this.#studio = studio;
  }

  /** Adds a design, with the files beside its own, and returns its name. */
  add(source: string, beside: Files = {}) {
    const name = `design-${++this.#count}`;
    this.project.design(name, source, beside);
    return name;
  }

  async png(design: string, choices?: Choices) {
    return decodePng(readFileSync(await this.file(design, "png", { frame: 0, ...choices })));
  }

  async svg(design: string, choices?: Choices) {
    return readFileSync(await this.file(design, "svg", { frame: 0, ...choices }), "utf8");
  }

  async video(design: string, choices?: Choices) {
    return decodeFrames(await this.file(design, "webm", choices));
  }

  check(design: string) {
    return this.#studio.check(callOf(design, {}), () => {});
  }

  /** Returns the file's path. It rejects with the problem that the command would print. */
  async file(design: string, format: RenderCall["format"], choices: Choices = {}) {
    const { frame, seek = "replay" } = choices;
    const range = frame === undefined ? (choices.range ?? null) : { start: frame, end: frame + 1 };
    const options = resolveOptions(formatOf(format), choices);
    const call = { ...callOf(design, choices), format, options, range, seek };
    const path = this.project.path(`out-${++this.#count}.${format}`);
    this.notices = [];
    this.progress = [];
    await writeWhole(path, (output) =>
      this.#studio.render(call, output, (event) => {
        // A notice comes as the design loads and again as it runs. As in the Node API, it counts once.
        if (event.type === "notice") this.notices = [...new Set([...this.notices, event.text])];
        else this.progress.push(event);
      }),
    );
    return path;
  }

  async close() {
    await this.#studio.close();
    this.project.remove();
  }
}

function callOf(design: string, choices: Choices) {
  const inputs = Object.entries(choices.inputs ?? {}).map(([name, text]) => ({ name, text }));
  const look = choices.look && JSON.stringify({ version: 1, design, ...choices.look });
  return { design, inputs, look, preset: null, seed: "1", timeoutMs: 20_000 };
}

export const test = base.extend<object, { renderer: Renderer }>({
  renderer: [
    async ({ headlessBrowser }, provide) => {
      const renderer = await Renderer.open(headlessBrowser);
      await provide(renderer);
      await renderer.close();
    },
    { scope: "worker" },
  ],
});

export { expect } from "./fixtures.ts";
