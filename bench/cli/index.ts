import { execFileSync } from "node:child_process";
import { readdirSync, rmSync, statSync } from "node:fs";
import { Farm } from "../../e2e/queue/farm.ts";
import { startCli } from "../../e2e/support/cli.ts";
import { TestProject } from "../../e2e/support/project.ts";
import { openProject } from "../../src/node/index.ts";
import type { Row } from "../support/row.ts";
import { median } from "../support/statistics.ts";
import { STILL, table, VIDEO, VIDEO_FRAMES } from "./designs.ts";

const ROWS = 1000;
const VIDEOS = 8;
const WARM_STILLS = 21;
const SAMPLE_MS = 1000;

/** The resident memory of a process and all that it started. Shared pages count once for each. */
function treeMegabytes(root: number): number {
  const processes = execFileSync("ps", ["-A", "-o", "pid=,ppid=,rss="], { encoding: "utf8" })
    .trim()
    .split("\n")
    .map(
      (line) =>
        line.trim().split(/\s+/).map(Number) as [pid: number, parent: number, kilobytes: number],
    );
  const tree = new Set([root]);
  for (const pid of tree)
    for (const [child, parent] of processes) if (parent === pid) tree.add(child);
  return processes.reduce(
    (sum, [pid, , kilobytes]) => sum + (tree.has(pid) ? kilobytes / 1024 : 0),
    0,
  );
}

/** From the start of the process to its end. */
async function render(
  project: TestProject,
  args: string[],
  onSample?: (megabytes: number) => void,
): Promise<number> {
  rmSync(project.path("out"), { recursive: true, force: true });
  const startMs = performance.now();
  const { child, result } = startCli(["render", ...args], { cwd: project.root });
  const sampler = onSample && setInterval(() => onSample(treeMegabytes(child.pid!)), SAMPLE_MS);
  const { status, stderr } = await result;
  clearInterval(sampler);
  if (status !== 0) throw new Error(stderr);
  return (performance.now() - startMs) / 1000;
}

async function measureStill(project: TestProject): Promise<Row[]> {
  const runs: number[] = [];
  while (runs.length < 5) runs.push(await render(project, ["still", "--out=out/still.png"]));
  const seconds = median(runs);
  return [
    {
      measure: "`render` of a 1080 px still, start to finish",
      figure: `${seconds.toFixed(2)} s`,
      target: "at most 1.2 s",
      met: seconds <= 1.2,
    },
  ];
}

async function measureWarmStill({ root }: TestProject): Promise<Row[]> {
  const project = await openProject(root);
  const runs: number[] = [];
  try {
    for (let hue = 0; hue <= WARM_STILLS; hue++) {
      const startMs = performance.now();
      await project.render("still", { format: "png", inputs: { title: `Guest ${hue}`, hue } });
      runs.push(performance.now() - startMs);
    }
  } finally {
    await project.close();
  }
  const ms = median(runs.slice(1));
  return [
    {
      measure: "That still from Node, on a warm project",
      figure: `${ms.toFixed(0)} ms`,
      target: "under 150 ms",
      met: ms < 150,
    },
  ];
}

async function measureRows(project: TestProject): Promise<Row[]> {
  const samples: number[] = [];
  const seconds = await render(
    project,
    ["still", "--data=stills.csv", "--out=out/{row}.png"],
    (megabytes) => samples.push(megabytes),
  );
  const half = Math.floor(samples.length / 2);
  const [early, late] = [Math.max(...samples.slice(0, half)), Math.max(...samples.slice(half))];
  return [
    {
      measure: `${ROWS} rows of that still`,
      figure: `${(ROWS / seconds).toFixed(1)} rows/s`,
      target: "10 or more",
      met: ROWS / seconds >= 10,
    },
    {
      measure: "Their peak memory, second half against first",
      figure: `${(late / early).toFixed(2)} × (${late.toFixed(0)} MB, ${early.toFixed(0)} MB)`,
      target: "flat: under 1.1 ×",
      met: late / early < 1.1,
    },
  ];
}

async function measureQueue(project: TestProject): Promise<Row[]> {
  const farm = await Farm.start();
  try {
    await farm.addWorker();
    const args = ["video", "--data=videos.csv", "--out=out/{row}.webm", "--concurrency=1"];
    const [local, queued]: [number[], number[]] = [[], []];
    while (local.length < 2) {
      local.push(await render(project, args));
      queued.push(await render(project, [...args, "--queue", farm.url]));
    }
    const [localSeconds, queuedSeconds] = [Math.min(...local), Math.min(...queued)];
    const overhead = (queuedSeconds / localSeconds - 1) * 100;
    const sizes = readdirSync(project.path("out")).map(
      (name) => statSync(project.path(`out/${name}`)).size,
    );
    return [
      {
        measure: `${VIDEOS} videos of ${VIDEO_FRAMES} frames at 720p, ${(median(sizes) / 1e6).toFixed(2)} MB each`,
        figure: `${localSeconds.toFixed(1)} s locally, ${queuedSeconds.toFixed(1)} s on one worker`,
      },
      {
        measure: "The queue's overhead",
        figure: `${overhead.toFixed(1)} %`,
        target: "under 15 %",
        met: overhead < 15,
      },
    ];
  } finally {
    await farm.stop();
  }
}

export default async function measure(): Promise<Row[]> {
  const project = new TestProject();
  project.design("still", STILL);
  project.design("video", VIDEO);
  project.write({ "stills.csv": table(ROWS), "videos.csv": table(VIDEOS) });
  try {
    return [
      ...(await measureStill(project)),
      ...(await measureWarmStill(project)),
      ...(await measureRows(project)),
      ...(await measureQueue(project)),
    ];
  } finally {
    project.remove();
  }
}
