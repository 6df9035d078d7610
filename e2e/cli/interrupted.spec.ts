import { readdirSync, readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { startCli } from "../support/cli.ts";
import { counterDesign } from "../support/designs.ts";
import { expect, test } from "../support/fixtures.ts";
import { descendantsOf, livingProcesses } from "../support/processes.ts";
import type { TestProject } from "../support/project.ts";

const FULL_DISK = `import { open } from "node:fs/promises";
const handle = await open(process.execPath);
Object.getPrototypeOf(handle).write = () => Promise.reject(new Error("ENOSPC: no space left on device"));
await handle.close();`;

const SPECKS =
  "for (let row = 0; row < 4; row++) mark(ctx, Math.random() * 1e6, row); ctx.rotate(0.1);";

/** Starts a render that would run for minutes, over an existing file. */
function startLongRender(project: TestProject, env: Record<string, string> = {}) {
  project.design("long", counterDesign({ frames: Infinity, draw: SPECKS }));
  project.write({ "out/video.gif": "old" });
  const args = ["render", "long", "--out", "out/video.gif", "--range", "0:200000"];
  return startCli(args, { cwd: project.root, env });
}

function expectOnlyOldFile(project: TestProject) {
  expect(readdirSync(project.path("out"))).toEqual(["video.gif"]);
  expect(readFileSync(project.path("out/video.gif"), "utf8")).toBe("old");
}

for (const cause of ["Ctrl+C", "a crashed browser"]) {
  test(`${cause} leaves no partial file and no process`, async ({ project }) => {
    const { child, output, result } = startLongRender(project);
    await expect.poll(() => output.stderr).toMatch(/Frame \d+ of 200000, \d+ (s|min) left/);
    const browser = descendantsOf(child.pid!);
    expect(browser.length).toBeGreaterThan(1);
    if (cause === "Ctrl+C") child.kill("SIGINT");
    else process.kill(browser[0]!, "SIGKILL");

    const { status, stderr } = await result;
    expect(status).toBe(cause === "Ctrl+C" ? 130 : 1);
    expect(stderr.includes("The browser stopped")).toBe(cause !== "Ctrl+C");
    expectOnlyOldFile(project);
    await expect.poll(() => livingProcesses().filter(({ id }) => browser.includes(id))).toEqual([]);
  });
}

test("a full disk ends the render with its cause", async ({ project }) => {
  project.write({ "full-disk.mjs": FULL_DISK });
  const NODE_OPTIONS = `--import=${pathToFileURL(project.path("full-disk.mjs")).href}`;
  const { status, stderr } = await startLongRender(project, { NODE_OPTIONS }).result;
  expect(status).toBe(1);
  expect(stderr).toContain("Cannot write out/video.gif: ENOSPC");
  expectOnlyOldFile(project);
});
