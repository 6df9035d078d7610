import { cpSync, statSync } from "node:fs";
import { join } from "node:path";
import { EXAMPLES, TestProject } from "../../e2e/support/project.ts";
import { pdfFonts, pdfImages } from "../../e2e/support/vectors.ts";
import { openProject } from "../../src/node/index.ts";
import type { Project } from "../../src/node/index.ts";
import { treeMegabytes } from "../support/process-memory.ts";
import { atMost } from "../support/row.ts";
import type { Row } from "../support/row.ts";
import { median } from "../support/statistics.ts";
import { BADGE_WITH_PHOTO, guests, MANY_SHAPES, SHAPES } from "./designs.ts";

const POSTER = "festival-poster";
const BADGES = 1000;
const SAMPLE_MS = 1000;

async function secondsOf(work: () => Promise<unknown>): Promise<number> {
  const startMs = performance.now();
  await work();
  return (performance.now() - startMs) / 1000;
}

/** The first run warms the project, and does not count. */
async function warmSeconds(runs: number, work: () => Promise<unknown>): Promise<number> {
  const seconds: number[] = [];
  while (seconds.length <= runs) seconds.push(await secondsOf(work));
  return median(seconds.slice(1));
}

async function measurePoster(project: Project): Promise<Row[]> {
  const pdf = await warmSeconds(5, () => project.render(POSTER, { format: "pdf" }));
  const png = await warmSeconds(3, () => project.render(POSTER, { format: "png", scale: 1 }));
  return [
    atMost("The A2 poster as a PDF, on a warm project", pdf, 1, " s"),
    { measure: "That against its PNG at screen size", figure: `${(pdf / png).toFixed(2)} ×` },
  ];
}

async function measureBadges(project: Project, folder: TestProject): Promise<Row[]> {
  const out = folder.path("badges.pdf");
  const samples: number[] = [];
  const sampler = setInterval(() => samples.push(treeMegabytes()), SAMPLE_MS);
  const seconds = await secondsOf(() =>
    project.render("badge", { data: folder.path("guests.csv"), out }),
  ).finally(() => clearInterval(sampler));
  const half = Math.floor(samples.length / 2);
  const [early, late] = [Math.max(...samples.slice(0, half)), Math.max(...samples.slice(half))];
  const images = new Set(pdfImages(out).map(({ object }) => object)).size;
  const fonts = pdfFonts(out).map(({ name }) => name.replace(/^\w+\+/, ""));
  return [
    atMost(`${BADGES} badges in HTML, in one PDF`, seconds, 30, " s"),
    atMost("Their peak memory, second half against first", late / early, 1.1, " ×"),
    {
      measure: "What that file stores",
      figure: `${fonts.length} fonts and ${images} image, in ${(statSync(out).size / 1e6).toFixed(1)} MB`,
      target: "each once",
      met: images === 1 && new Set(fonts).size === fonts.length,
    },
  ];
}

async function measureShapes(project: Project): Promise<Row[]> {
  const png = await warmSeconds(1, () => project.render("shapes", { format: "png" }));
  const pdf = await secondsOf(() => project.render("shapes", { format: "pdf" }));
  const svg = await secondsOf(() => project.render("shapes", { format: "svg" }));
  return [
    atMost(`${SHAPES} shapes as a PDF`, pdf, 5, " s"),
    atMost(`${SHAPES} shapes as an SVG`, svg, 5, " s"),
    { measure: "That PDF against their PNG", figure: `${(pdf / png).toFixed(2)} ×` },
  ];
}

export default async function measure(): Promise<Row[]> {
  const folder = new TestProject();
  for (const part of ["shared", "static", `functions/${POSTER}`, "functions/conference-badge"])
    cpSync(join(EXAMPLES, part), folder.path(part), { recursive: true });
  folder.design("shapes", MANY_SHAPES);
  folder.write({ "functions/badge/index.jsx": BADGE_WITH_PHOTO, "guests.csv": guests(BADGES) });
  const project = await openProject(folder.root, { concurrency: 1 });
  try {
    return [
      ...(await measurePoster(project)),
      ...(await measureBadges(project, folder)),
      ...(await measureShapes(project)),
    ];
  } finally {
    await project.close();
    folder.remove();
  }
}
