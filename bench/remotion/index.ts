import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { join } from "node:path";
import { runCli } from "../../e2e/support/cli.ts";
import { decodeFrames, psnr } from "../../e2e/support/media.ts";
import { findBrowser } from "../../src/node/render/find-browser.ts";
import { photoProject } from "../photos/project.ts";
import { PHOTO_AND_TYPE, SCENES } from "../photos/scenes.ts";
import { atLeast } from "../support/row.ts";
import type { Row } from "../support/row.ts";
import { timeMs } from "../support/statistics.ts";

const VERSION = "4.0.541";
const [SHORT, LONG] = [10, 110];
const CODECS = { webm: "vp9", mp4: "h264" };
/** Below this the two would not be drawing the same picture. */
const LEAST_PSNR = 30;

const COMPOSITION = `import React from "react";
import { Composition, continueRender, delayRender, Img, registerRoot, staticFile, useCurrentFrame } from "remotion";
const loading = delayRender();
const faces = [["Anton", "anton"], ["Serif2", "serif"]].map(([family, file]) => new FontFace(family, \`url(\${staticFile(file + ".woff2")})\`));
Promise.all(faces.map((face) => face.load().then(() => document.fonts.add(face)))).then(() => continueRender(loading));
const Scene = () => {
  const n = useCurrentFrame();
  return ${PHOTO_AND_TYPE.replace('<img src="/static/photo-0.jpg"', '<Img src={staticFile("photo-0.jpg")}')};
};
registerRoot(() => <Composition id="scene" component={Scene} width={1920} height={1080} fps={30} durationInFrames={240} />);`;

type Render = (frames: number, out: string) => unknown;

/** Remotion has a licence of its own, so it is installed for each run, outside the project. */
async function installRemotion(folder: string, files: string): Promise<(codec: string) => Render> {
  const run = (program: string, args: string[]): unknown =>
    execFileSync(program, args, { cwd: folder, stdio: "pipe" });
  writeFileSync(join(folder, "package.json"), "{}");
  writeFileSync(join(folder, "index.jsx"), COMPOSITION);
  cpSync(files, join(folder, "public"), { recursive: true });
  run("npm", [
    "install",
    "--no-audit",
    `remotion@${VERSION}`,
    `@remotion/cli@${VERSION}`,
    "react",
    "react-dom",
  ]);
  const browser = [
    `--browser-executable=${await findBrowser()}`,
    "--chrome-mode=chrome-for-testing",
  ];
  const flags = [...browser, `--concurrency=${availableParallelism()}`];
  return (codec) => (frames, out) =>
    run("node_modules/.bin/remotion", [
      "render",
      "index.jsx",
      "scene",
      out,
      `--codec=${codec}`,
      `--frames=0-${frames - 1}`,
      ...flags,
    ]);
}

/** The difference between a short video and a long one leaves out the start, and so the bundling. */
async function timeOf(render: Render, out: string): Promise<{ wholeMs: number; frameMs: number }> {
  const shortMs = await timeMs(() => render(SHORT, out));
  const wholeMs = await timeMs(() => render(LONG, out));
  return { wholeMs, frameMs: (wholeMs - shortMs) / (LONG - SHORT) };
}

/** The HTML photo scene, from each tool's command line at its default quality. */
export default async function benchRemotion(): Promise<Row[]> {
  const [project, folder] = [photoProject(), mkdtempSync(join(tmpdir(), "remotion-"))];
  const ours: Render = async (frames, out) => {
    const { status, stderr } = await runCli(
      ["render", "html", "--range", `0:${frames}`, "--out", out],
      { cwd: project.root },
    );
    if (status !== 0) throw new Error(stderr);
  };
  try {
    project.design("html", SCENES.html);
    const remotion = await installRemotion(folder, project.path("static"));
    // Each fills its caches first.
    for (const render of [ours, remotion("h264")]) await render(1, join(folder, "first.mp4"));
    const rows: Row[] = [];
    for (const [ending, codec] of Object.entries(CODECS)) {
      const files = [join(folder, `ours.${ending}`), join(folder, `theirs.${ending}`)] as const;
      const [own, other] = [await timeOf(ours, files[0]), await timeOf(remotion(codec), files[1])];
      const likeness = psnr(
        decodeFrames(files[0], [LONG - 1])[0]!,
        decodeFrames(files[1], [LONG - 1])[0]!,
      );
      if (likeness < LEAST_PSNR)
        throw new Error(`The last frames differ: ${likeness.toFixed(1)} dB.`);
      const both = (read: (times: typeof own) => number): string =>
        `${read(own).toFixed(0)} ms against ${read(other).toFixed(0)}`;
      rows.push(
        atLeast(
          `${codec}: a frame's speed against Remotion ${VERSION} (${both(({ frameMs }) => frameMs)})`,
          other.frameMs / own.frameMs,
          6,
          "×",
        ),
        {
          measure: `${codec}: the whole command, ${LONG} frames (${both(({ wholeMs }) => wholeMs)})`,
          figure: `${(other.wholeMs / own.wholeMs).toFixed(2)}×`,
        },
      );
    }
    return rows;
  } finally {
    project.remove();
    rmSync(folder, { recursive: true, force: true });
  }
}
