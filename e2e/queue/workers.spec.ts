import { existsSync, readdirSync, rmSync } from "node:fs";
import { runCli, startCli } from "../support/cli.ts";
import { counterDesign, readMark } from "../support/designs.ts";
import { test as base, expect } from "../support/fixtures.ts";
import { decodeFrames, solidPng } from "../support/media.ts";
import { descendantsOf } from "../support/processes.ts";
import type { TestProject } from "../support/project.ts";
import { BADGE, readBadge, RED } from "../batch/designs.ts";
import { Farm, printed } from "./farm.ts";
import { startGates } from "./gates.ts";

type Gates = Awaited<ReturnType<typeof startGates>>;

const test = base.extend<{ farm: Farm; gates: Gates }>({
  // oxlint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
  farm: async ({}, provide) => {
    const farm = await Farm.start();
    await provide(farm);
    await farm.stop();
  },
  gates: async ({ project }, provide) => {
    const gates = await startGates();
    project.design("gated", gates.design);
    project.write({ "rows.csv": "gate\n1\n2\n3", "framewright.config.js": gates.config });
    await provide(gates);
    gates.stop();
  },
});

function submitGated({ url }: Farm, { root }: TestProject) {
  const flags = ["--data=rows.csv", "--out=out/{row}.png", "--timeout=100", "--queue", url];
  return startCli(["render", "gated", ...flags], { cwd: root });
}

/** The keys of batches, jobs and results, which all hold a batch's UUID. */
const jobKeys = (farm: Farm) => farm.client.keys("framewright:*-*-*-*");

test("a worker without the project renders what a local run does, and leaves only what expires", async ({
  farm,
  project,
}) => {
  project.design("badge", BADGE);
  project.design(
    "loop",
    counterDesign({
      frames: 200,
      settings: "frameRate: 24, timeline: true",
      inputs: 'size: { type: "number", default: 0 }',
      setUp: 'const { number } = await (await fetch("/static/data.json")).json();',
      draw: "mark(ctx, number, 1); mark(ctx, Math.random() * 1e6, 2); mark(ctx, inputs.size, 3);",
    }),
  );
  project.write({
    "static/data.json": `{ "number": 77 ${" ".repeat(3e6)}}`,
    "look.json": JSON.stringify({
      version: 1,
      design: "loop",
      seed: "9",
      keyframes: {
        size: [
          { frame: 0, value: 0, easing: "linear" },
          { frame: 199, value: 398 },
        ],
      },
    }),
    "red.png": solidPng("red"),
    "rows.csv": "name,count,photo\nAnn,3,red.png\nthrows,,\nBo,,",
  });
  const render = (...args: string[]) => runCli(["render", ...args], { cwd: project.root });
  await farm.addWorker();

  const batch = await render(
    "badge",
    "--data=rows.csv",
    "--out=out/{name}.png",
    "--queue",
    farm.url,
  );
  expect(batch).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/Row 2 .*No ink.*\n {2}at functions\/badge/),
  });
  expect(readdirSync(project.path("out")).sort()).toEqual(["Ann.png", "Bo.png"]);
  expect(readBadge(project.path("out/Ann.png"))).toMatchObject({ count: 3, photo: RED });

  const queued = await render("loop", "--look=look.json", "--out=queued.mp4", "--queue", farm.url);
  expect(queued.stderr).toContain("(200 frames, joined from 2 parts)");
  await render("loop", "--look=look.json", "--out=local.mp4", "--concurrency=1");
  const marksOf = (file: string) =>
    decodeFrames(project.path(file)).map((frame) =>
      [0, 1, 2, 3].map((row) => readMark(frame, row)),
    );
  const pixelsOf = (file: string) =>
    Buffer.concat(decodeFrames(project.path(file)).map(({ data }) => data));
  expect(pixelsOf("queued.mp4").equals(pixelsOf("local.mp4"))).toBe(true);
  expect(marksOf("queued.mp4")[150]).toEqual([150, 77, expect.any(Number), 300]);

  expect(await jobKeys(farm)).toEqual([]);
  const files = await farm.client.keys("framewright:file:*");
  expect(files.length).toBeGreaterThan(0);
  for (const key of files) expect(await farm.client.ttl(key)).toBeGreaterThan(0);
});

test("a batch outlasts a killed worker, a Redis restart and a Redis that forgets", async ({
  farm,
  gates,
  project,
}) => {
  const submitter = submitGated(farm, project);
  await printed(submitter, /No worker is running yet/);
  const doomed = await farm.addWorker();
  await gates.reached(1);
  doomed.child.kill("SIGKILL");
  gates.open(1);

  await farm.addWorker();
  await gates.reached(2);
  await farm.killRedis();
  gates.open(2);
  await printed(submitter, /Lost the connection/);
  await farm.startRedis();
  await expect.poll(() => existsSync(project.path("out/2.png"))).toBe(true);

  await gates.reached(3);
  await expect.poll(() => farm.client.llen("framewright:{renders}:active")).toBe(1);
  await farm.client.flushall();
  gates.open(3);
  const { status, stderr } = await submitter.result;
  expect(status, stderr).toBe(0);
  expect(
    [1, 2, 3].map((row) => readMark(decodeFrames(project.path(`out/${row}.png`))[0]!)),
  ).toEqual([1, 2, 3]);
});

test("a batch outlasts a worker's crashed browser, and a worker that is told to stop", async ({
  farm,
  gates,
  project,
}) => {
  const first = await farm.addWorker();
  const submitter = submitGated(farm, project);
  await gates.reached(1);
  process.kill(descendantsOf(first.child.pid!)[0]!, "SIGKILL");
  gates.open(1);
  gates.open(3);

  await gates.reached(2);
  first.child.kill("SIGTERM");
  await first.result;
  expect(await farm.client.llen("framewright:{renders}:active")).toBe(0);
  gates.open(2);
  await farm.addWorker();
  const { status, stderr } = await submitter.result;
  expect(status, stderr).toBe(0);
  expect(readdirSync(project.path("out")).sort()).toEqual(["1.png", "2.png", "3.png"]);
});

test("--no-network overrules the hosts that a project allows", async ({ farm, gates, project }) => {
  await farm.addWorker("--no-network");
  const { status, stderr } = await submitGated(farm, project).result;
  expect({ status, arrivals: gates.arrivals }).toEqual({ status: 1, arrivals: [] });
  expect(stderr).toContain("network");
});

test("Ctrl+C withdraws a batch, and a worker keeps a design off the network by default", async ({
  farm,
  gates,
  project,
}) => {
  const submitter = submitGated(farm, project);
  const worker = await farm.addWorker();
  await gates.reached(1);
  submitter.child.kill("SIGINT");
  expect((await submitter.result).status).toBe(130);
  await printed(worker, /withdrawn/);
  await expect.poll(async () => [gates.waiting.size, await jobKeys(farm)]).toEqual([0, []]);

  rmSync(project.path("framewright.config.js"));
  const sealed = await runCli(["render", "gated", "--out=x.png", "--queue", farm.url], {
    cwd: project.root,
  });
  expect(sealed).toMatchObject({ status: 1, stderr: expect.stringContaining("network setting") });
  expect(gates.arrivals).toEqual([1]);
  expect(readdirSync(project.root).sort()).toEqual(["functions", "rows.csv"]);
});

test("a queue that cannot be used is refused at once, without showing its password", async ({
  farm,
  project,
}) => {
  project.design("badge", BADGE);
  const wrongPassword = await runCli(["worker", "--queue", farm.url.replace("s3cret", "guess")]);
  await farm.killRedis();
  const down = await runCli(["render", "badge", "--out=x.png", "--queue", farm.url], {
    cwd: project.root,
  });
  expect([wrongPassword, down, await runCli(["worker", "--queue", "localhost"])]).toMatchObject([
    { status: 1, stderr: expect.stringContaining("WRONGPASS") },
    { status: 1, stderr: expect.stringContaining("Cannot use Redis at redis://127.0.0.1:") },
    { status: 2, stderr: expect.stringContaining("not a Redis URL") },
  ]);
  expect(wrongPassword.stderr + down.stderr).not.toMatch(/guess|s3cret/);
});
