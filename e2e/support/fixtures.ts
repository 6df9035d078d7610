import { test as base, expect } from "playwright/test";
import { runCli, startDev } from "./cli.ts";
import { decodeFrames } from "./media.ts";
import type { Picture } from "./media.ts";
import { TestProject } from "./project.ts";
import { Studio } from "./studio.ts";

interface Fixtures {
  /** An empty project, removed after the test. */
  project: TestProject;
  /** The studio on `project`. Write designs first, then call `studio.open(name)`. */
  studio: Studio;
  /** Runs `framewright render` in `project`, expects it to succeed, and decodes the file. */
  render: (design: string, out: string, ...flags: string[]) => Promise<Picture[]>;
}

export const test = base.extend<Fixtures>({
  // oxlint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
  project: async ({}, provide) => {
    const project = new TestProject();
    await provide(project);
    project.remove();
  },
  studio: async ({ page, project }, provide) => {
    const server = await startDev(project.root);
    await provide(new Studio(page, server.url));
    await server.stop();
  },
  render: async ({ project }, provide) => {
    await provide(async (design, out, ...flags) => {
      const { status, stderr } = await runCli(["render", design, "--out", out, ...flags], {
        cwd: project.root,
      });
      expect(status, stderr).toBe(0);
      return decodeFrames(project.path(out));
    });
  },
});

export { expect };
