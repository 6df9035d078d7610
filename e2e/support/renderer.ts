import { readFileSync } from "node:fs";
import { join } from "node:path";
import { resolveOptions } from "../../src/design/export-options.ts";
import type { ChosenOptions } from "../../src/design/export-options.ts";
import { formatOf } from "../../src/design/formats.ts";
import type { FrameRange } from "../../src/design/frame-range.ts";
import type { ExportProgress, RenderCall } from "../../src/protocol/render.ts";
import { ProjectFolder } from "../../src/node/project/project.ts";
import { HeadlessStudio } from "../../src/node/render/headless-studio.ts";
import { OutputFile } from "../../src/node/render/output-file.ts";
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

/** What `framewright render` does, in one browser that stays open from test to test. */
export class Renderer {
  readonly project = new TestProject();
  /** Those of the last export. */
  notices: string[] = [];
  progress: ExportProgress[] = [];

  readonly #studio: Promise<HeadlessStudio>;
  #count = 0;

  /** `root` is another project to take the designs from. */
  constructor(root?: string) {
    this.#studio = ProjectFolder.open(root ?? this.project.root).then((p) => new HeadlessStudio(p));
  }

  /** Adds a design, with the files beside its own, and returns its name. */
  add(source: string, beside: Files = {}) {
    const name = `design-${++this.#count}`;
    for (const [file, content] of Object.entries({ "index.js": source, ...beside })) {
      this.project.write({ [join("functions", name, file)]: content });
    }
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

  async check(design: string) {
    return (await this.#studio).check(callOf(design, {}), () => {});
  }

  /** Returns the file's path. It rejects with the problem that the command would print. */
  async file(design: string, format: RenderCall["format"], choices: Choices = {}) {
    const { frame, seek = "replay" } = choices;
    const range = frame === undefined ? (choices.range ?? null) : { start: frame, end: frame + 1 };
    const options = resolveOptions(formatOf(format), choices);
    const call = { ...callOf(design, choices), format, options, range, seek };
    const path = this.project.path(`out-${++this.#count}.${format}`);
    const [studio, output] = await Promise.all([this.#studio, OutputFile.create(path)]);
    this.notices = [];
    this.progress = [];
    try {
      await studio.render(call, output, (event) => {
        if (event.type === "notice") this.notices.push(event.text);
        else this.progress.push(event);
      });
      await output.commit();
    } finally {
      await output.close();
    }
    return path;
  }

  async close() {
    await (await this.#studio).close();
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
    // oxlint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
    async ({}, provide) => {
      const renderer = new Renderer();
      await provide(renderer);
      await renderer.close();
    },
    { scope: "worker" },
  ],
});

export { expect } from "./fixtures.ts";
