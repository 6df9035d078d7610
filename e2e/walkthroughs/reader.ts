import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { parseCall } from "../../src/node/cli/command.ts";
import { render } from "../../src/node/cli/render.ts";
import { openProject } from "../../src/node/index.ts";
import type { Project } from "../../src/node/index.ts";
import { BLOCKS, readPage } from "../../src/testing/manual.ts";
import { commandsIn } from "../../src/testing/samples.ts";
import { runCli } from "../support/cli.ts";
import { expect, test as base } from "../support/fixtures.ts";
import { TestProject } from "../support/project.ts";

export const TUTORIAL = "docs/tutorial.md";

function blocksOn(page: string, language: string) {
  return BLOCKS.filter((block) => block.page === page && block.language === language);
}

export function codeOn(page: string, language: string) {
  return blocksOn(page, language)
    .map(({ code }) => code)
    .join("");
}

/** The arguments of each `framewright <name>` on a page. There is at least one. */
export function commandsOn(page: string, name: string) {
  const found = commandsIn(blocksOn(page, "sh")).filter(({ words }) => words?.[0] === name);
  expect(found, `${name} in ${page}`).not.toEqual([]);
  return found.map(({ words }) => words!.slice(1));
}

/** Does what a page of the manual says, in the project that the tutorial's first command makes. */
export class Reader {
  readonly folder: string;
  readonly #project: Project;

  /** It leaves out `npm install`, which publish/install.spec.ts tests. */
  static async start(parent: string) {
    const args = commandsOn(TUTORIAL, "new")[0]!;
    const { status, stderr } = await runCli(["new", ...args, "--no-install"], { cwd: parent });
    expect(status, stderr).toBe(0);
    const folder = join(parent, /^cd (.*)/m.exec(codeOn(TUTORIAL, "sh"))![1]!);
    return new Reader(folder, await openProject(folder, { concurrency: 1 }));
  }

  private constructor(folder: string, project: Project) {
    this.folder = folder;
    this.#project = project;
  }

  path(relative: string) {
    return join(this.folder, relative);
  }

  /** Saves each block that follows "Save this as `path`:". No script may lack those words. */
  saveFiles(page: string) {
    const lines = readPage(page).split("\n");
    for (const { line, language, code } of BLOCKS.filter((block) => block.page === page)) {
      const name = /Save\sthis\sas\s`([^`]+)`:\s*$/.exec(lines.slice(0, line - 1).join("\n"))?.[1];
      if (name === undefined) {
        expect(["sh", "html"], `${page}:${line} names no file`).toContain(language);
        continue;
      }
      mkdirSync(dirname(this.path(name)), { recursive: true });
      writeFileSync(this.path(name), code);
    }
  }

  /** `framewright render` with these arguments, in a browser that stays open. A notice fails it. */
  async render(...args: string[]) {
    const { argument, flags } = parseCall(render, args);
    const before = process.cwd();
    process.chdir(this.folder);
    try {
      expect((await this.#project.render(argument!, flags)).notices).toEqual([]);
    } finally {
      process.chdir(before);
    }
    return this.path(flags.out as string);
  }

  close() {
    return this.#project.close();
  }
}

export const test = base.extend<object, { reader: Reader }>({
  reader: [
    // oxlint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
    async ({}, provide) => {
      const parent = new TestProject();
      const reader = await Reader.start(parent.root);
      await provide(reader);
      await reader.close();
      parent.remove();
    },
    { scope: "worker" },
  ],
});

export { expect };
