import { test as base, expect } from "playwright/test";
import { ProjectFolder } from "../../src/node/project/project.ts";
import type { Browser } from "../../src/node/render/browser.ts";
import { launchBrowser } from "../../src/node/render/launch-browser.ts";
import { startDevServer } from "../../src/node/server/dev-server.ts";
import type { Picture } from "./media.ts";
import { TestProject } from "./project.ts";
import { renderFlags } from "./render-flags.ts";
import { Studio } from "./studio.ts";

interface Fixtures {
  /** An empty project, removed after the test. */
  project: TestProject;
  /** The studio on `project`. Write designs first, then call `studio.open(name)`. */
  studio: Studio;
  /** Renders a design of `project` as the command line's flags ask, and decodes the file. */
  render: (design: string, out: string, ...flags: string[]) => Promise<Picture[]>;
}

interface WorkerFixtures {
  /** Makes the product start the same browser as the test's pages are in. */
  sameBrowser: void;
  /** A browser as the command line starts it. */
  headlessBrowser: Browser;
}

export const test = base.extend<Fixtures, WorkerFixtures>({
  // oxlint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
  project: async ({}, provide) => {
    const project = new TestProject();
    await provide(project);
    project.remove();
  },
  studio: async ({ page, project }, provide) => {
    const host = "127.0.0.1";
    const server = await startDevServer(await ProjectFolder.open(project.root), { host, port: 0 });
    await provide(new Studio(page, `http://${host}:${server.port}/`));
    await server.close();
  },
  render: async ({ project, headlessBrowser }, provide) => {
    const before = process.cwd();
    process.chdir(project.root);
    await provide((design, out, ...flags) => renderFlags(headlessBrowser, design, out, flags));
    process.chdir(before);
  },
  sameBrowser: [
    async ({ launchOptions }, provide) => {
      process.env.FRAMEWRIGHT_BROWSER = launchOptions.executablePath;
      await provide();
    },
    { scope: "worker", auto: true },
  ],
  headlessBrowser: [
    // oxlint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
    async ({}, provide) => {
      const browser = await launchBrowser();
      await provide(browser);
      await browser.close();
    },
    { scope: "worker" },
  ],
});

export { expect };
