import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import type { Browser } from "playwright";
import { serveFiles } from "../../e2e/publish/file-server.ts";
import { runCli } from "../../e2e/support/cli.ts";
import { TestProject } from "../../e2e/support/project.ts";
import { atMost } from "../support/row.ts";
import type { Row } from "../support/row.ts";
import { median } from "../support/statistics.ts";
import { sceneDesign } from "../support/studio-page.ts";

const MOST_SCRIPT_KB = 40;
const MOST_FIRST_PICTURE_MS = 500;
const ROUNDS = 7;

interface Visit {
  pictureMs: number;
  /** All that came from the studio before the picture, gzipped. */
  kilobytes: number;
}

const kilobytesOf = (body: Buffer): number => gzipSync(body).length / 1000;

function pageWith(studioUrl: string): string {
  return `<!doctype html><link rel="icon" href="data:,"><script src="${studioUrl}player.js"></script>
<framewright-player design="scene" style="width: 960px"></framewright-player>
<script>
  window.pictureMs = new Promise((resolve) =>
    addEventListener("ready", () => requestAnimationFrame(() => resolve(performance.now())), true));
</script>`;
}

/** Each has a new profile, so that nothing is cached. The clock starts with the navigation. */
async function visit(browser: Browser, url: string, project: TestProject): Promise<Visit> {
  const page = await browser.newPage();
  await page.goto(url, { waitUntil: "commit" });
  await page.waitForFunction("window.pictureMs !== undefined");
  const pictureMs = await page.evaluate<number>("pictureMs");
  const loaded = await page
    .frames()[1]!
    .evaluate(() =>
      performance.getEntriesByType("resource").map(({ name }) => new URL(name).pathname),
    );
  await page.close();
  const files = [...new Set(["/player.js", "/player.html", ...loaded])];
  const sizes = files.map((path) => kilobytesOf(readFileSync(project.path(`site${path}`))));
  return { pictureMs, kilobytes: sizes.reduce((sum, size) => sum + size) };
}

export default async function benchmark(browser: Browser): Promise<Row[]> {
  const project = new TestProject();
  project.design("scene", sceneDesign("timeline: { frames: 120 }"));
  const built = await runCli(["build", "--out", "site"], { cwd: project.root });
  if (built.status !== 0) throw new Error(built.stderr);
  const studio = await serveFiles(project.path("site"), "/");
  const other = await serveFiles(project.path("other"), "/");
  project.write({ "other/index.html": pageWith(studio.url) });
  try {
    const visits: Visit[] = [];
    for (let round = 0; round < ROUNDS; round++) {
      visits.push(await visit(browser, other.url.replace("127.0.0.1", "localhost"), project));
    }
    const scriptKb = kilobytesOf(readFileSync(project.path("site/player.js")));
    const pictureMs = median(visits.map((each) => each.pictureMs));
    return [
      atMost("player.js, gzipped", scriptKb, MOST_SCRIPT_KB, " kB"),
      {
        measure: "All that a player loads for its first picture, gzipped",
        figure: `${median(visits.map(({ kilobytes }) => kilobytes)).toFixed(0)} kB`,
      },
      atMost(
        "Another site's page to a 1080p canvas design's first picture, median",
        pictureMs,
        MOST_FIRST_PICTURE_MS,
        " ms",
      ),
    ];
  } finally {
    studio.stop();
    other.stop();
    project.remove();
  }
}
