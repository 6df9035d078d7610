// The commands that render go through the real parser to a project that stays open. The others,
// and `--queue`, are parsed in src/testing/manual.test.ts and run by the tests of their features.
import { readFileSync, rmSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { check } from "../../src/node/cli/check.ts";
import { parseCall } from "../../src/node/cli/command.ts";
import { render } from "../../src/node/cli/render.ts";
import { openProject } from "../../src/node/index.ts";
import { commandsIn, samplesOf } from "../../src/testing/samples.ts";
import { canvasDesign } from "../support/designs.ts";
import { expect, test } from "../support/fixtures.ts";
import { solidPng } from "../support/media.ts";
import { EXAMPLES, REPOSITORY } from "../support/project.ts";
import type { TestProject } from "../support/project.ts";
import { CMYK_PROFILE } from "../support/vectors.ts";

/** What the manual's `poster`, `loop`, `badge` and the like are taken to be. */
const STAND_IN = canvasDesign({
  inputs: `title: { type: "text" }, name: { type: "text" }, guestName: { type: "text" },
    photo: { type: "image" }, radius: { type: "number", default: 10 },
    acts: { type: "list", of: { name: { type: "text" }, photo: { type: "image" } } }`,
  top: "export const presets = { story: { radius: 20 }, Speaker: { radius: 30 } };",
  settings: "timeline: { frames: 48 }",
  body: "drawLoop((n) => { ctx.reset(); ctx.fillRect(n, 0, inputs.radius, 8); frame(); });",
});
/** The real designs are drawn this small. */
const SCALE = "0.05";

/** Those of the READMEs are on real designs. Of calls that differ only in the design, one is kept. */
function rendersAndChecks() {
  const calls = samplesOf("commands").flatMap((block) =>
    commandsIn([block]).flatMap(({ line, words }) => {
      const command = [render, check].find(({ name }) => name === words?.[0]);
      if (!command) return [];
      const { argument, flags } = parseCall(command, words!.slice(1));
      const { project: _project, json: _json, queue: _queue, ...options } = flags;
      const isReal = block.page.endsWith("README.md");
      const design = isReal ? argument! : "poster";
      return { line, command, design, options: isReal ? { ...options, scale: SCALE } : options };
    }),
  );
  return new Map(calls.map((call) => [JSON.stringify([call.design, call.options]), call])).values();
}

function writeReadersFiles(project: TestProject) {
  const [header, ...rows] = samplesOf("table")[0]!.code.trim().split(/\r?\n/);
  const guests = [`name,${header}`, ...rows.map((row, index) => `guest-${index},${row}`)];
  const photos = ["tide.jpg", "photos/zoe.jpg", "photos/ann.jpg"];
  const sound = readFileSync(join(REPOSITORY, "starters/static/beat.mp3"));
  const looks = samplesOf("look").map(({ code }) => code);
  project.write({
    ...Object.fromEntries(photos.map((path) => [path, solidPng("red")])),
    "guests.csv": guests.join("\n"),
    "ads.csv": "title\nSale",
    "beat.mp3": sound,
    "static/beat.mp3": sound,
    "press.icc": readFileSync(CMYK_PROFILE),
    "poster.look.json": looks.at(-1)!,
    "launch.json": looks[0]!,
  });
  symlinkSync(EXAMPLES, project.path("examples"), "junction");
}

test("every render and check in the manual succeeds", async ({ project }) => {
  writeReadersFiles(project);
  project.design("poster", STAND_IN);
  const { code } = samplesOf("design").find(({ page }) => page === "README.md")!;
  project.design("hello", 'export * from "./design.ts";', { "design.ts": code });

  const [own, examples] = await Promise.all(
    [project.root, EXAMPLES].map((root) => openProject(root, { concurrency: 1 })),
  );
  const before = process.cwd();
  process.chdir(project.root);
  try {
    for (const { line, command, design, options } of rendersAndChecks()) {
      const opened = examples.designNames().includes(design) ? examples : own;
      await test.step(line, async () => {
        if (command === check) return expect((await opened.check(design, options)).ok).toBe(true);
        const { written = [options.out] } = await opened.render(design, options);
        expect(statSync(written[0]).size).toBeGreaterThan(0);
        for (const path of written) rmSync(path);
      });
    }
  } finally {
    process.chdir(before);
    await Promise.all([own.close(), examples.close()]);
  }
});
