// How the command line starts its browser. A script in the browser's place notes each start.
import { spawnSync } from "node:child_process";
import { chmodSync, readFileSync } from "node:fs";
import type { Browser } from "../../src/node/render/browser.ts";
import { WHOLE_BROWSER } from "../support/browsers.ts";
import { runCli } from "../support/cli.ts";
import type { CliOptions } from "../support/cli.ts";
import { canvasDesign, counterDesign, readMark } from "../support/designs.ts";
import { expect, test } from "../support/fixtures.ts";
import { decodePng, psnr } from "../support/media.ts";
import type { TestProject } from "../support/project.ts";
import { Renderer } from "../support/renderer.ts";

const NOBODY = 65_534;
/** Chromium has no sandbox for root. */
const uid = process.getuid?.() === 0 ? NOBODY : undefined;

interface Launch extends Pick<CliOptions, "uid"> {
  flags?: string[];
  /** Shell commands that run before the browser does. */
  before?: string;
}

/** Renders a still, and returns the arguments of each start of the browser. */
async function renderWith(project: TestProject, { flags = [], before = "", ...user }: Launch) {
  project.design("card", counterDesign());
  project.write({
    browser: `#!/bin/sh\necho "$@" >> starts.txt\n${before}\nexec "${WHOLE_BROWSER}" "$@"`,
  });
  for (const path of [project.root, project.path("browser")]) chmodSync(path, 0o777);
  const { status, stderr } = await runCli(
    ["render", "card", "--out=x.png", "--frame=5", ...flags],
    {
      ...user,
      cwd: project.root,
      env: { FRAMEWRIGHT_BROWSER: project.path("browser"), HOME: project.root },
    },
  );
  expect(status, stderr).toBe(0);
  expect(readMark(decodePng(readFileSync(project.path("x.png"))))).toBe(5);
  const lines = readFileSync(project.path("starts.txt"), "utf8").trim().split("\n");
  return { stderr, starts: lines.map((line) => line.split(" ")) };
}

const isSandboxed = (args: string[]) => !args.includes("--no-sandbox");

test("the browser has its sandbox where the system allows it, and loses none of its settings", async ({
  project,
}) => {
  const { starts } = await renderWith(project, { uid });
  const isAllowed =
    process.platform !== "linux" ||
    spawnSync("unshare", ["--user", "--map-root-user", "true"], { uid, gid: uid }).status === 0;
  expect(isSandboxed(starts[0]!)).toBe(true);
  // Without user namespaces it depends on whether a set-uid helper is installed.
  expect(starts.length).toBeLessThanOrEqual(isAllowed ? 1 : 2);

  // Of a flag that is given twice, Chromium reads the last.
  const names = starts[0]!.map((arg) => arg.split("=")[0]);
  expect(names).toEqual([...new Set(names)]);
  expect(names).toEqual(expect.arrayContaining(["--disable-features", "--enable-features"]));
});

test("where the sandbox cannot start, the browser starts without it", async ({ project }) => {
  const before = `case "$*" in *--no-sandbox*) ;; *) echo "No usable sandbox!" >&2; exit 1;; esac`;
  const { starts } = await renderWith(project, { uid, before });
  expect(starts.map(isSandboxed)).toEqual([true, false]);
});

test("--gpu tries each driver, and says so when all of them are software", async ({ project }) => {
  const before = `set -- "$@" --use-angle=swiftshader`;
  const { starts, stderr } = await renderWith(project, { flags: ["--gpu"], before });
  expect(stderr).toContain("--gpu found no GPU");
  const asked = starts.map((args) => args.includes("--enable-gpu"));
  expect([asked[0], asked.indexOf(false)]).toEqual([true, starts.length - 1]);
});

test("a design sees the same machine as under Playwright, and may start a worker", async ({
  browser,
  headlessBrowser,
}) => {
  const body = `getCanvas(480, 240);
    const worker = new Worker("data:text/javascript,postMessage(7)");
    mark(ctx, (await new Promise((resolve) => (worker.onmessage = resolve))).data);
    const media = ["hover", "pointer: fine", "prefers-color-scheme: light", "prefers-reduced-motion"];
    const facts = [screen.width, screen.height, ...media.map((query) => matchMedia("(" + query + ")").matches)];
    ["serif", "sans-serif", "monospace", "cursive", "fantasy", "absent"].forEach((family, row) => {
      Object.assign(ctx, { fillStyle: "red", font: "20px " + family });
      ctx.fillText(facts.join(), 0, 60 + row * 30);
    });
    done();`;
  const draw = async (lent: Browser) => {
    const renderer = await Renderer.open(lent);
    return renderer.png(renderer.add(canvasDesign({ body }))).finally(() => renderer.close());
  };
  const [ours, theirs] = await Promise.all([draw(headlessBrowser), draw(browser)]);
  expect(readMark(ours)).toBe(7);
  expect(psnr(ours, theirs)).toBe(Infinity);
});

test("numbers that JSON lacks reach the page and come back", async ({ headlessBrowser }) => {
  const page = await headlessBrowser.newPage();
  const data = { max: Infinity, list: [-Infinity, NaN, null], text: "</script>\u2028\0é" };
  expect(await page.evaluate((given) => given, data)).toEqual(data);
  await page.close();
});
