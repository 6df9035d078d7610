import { mkdirSync } from "node:fs";
import { openProject } from "../../src/node/index.ts";
import { serveFiles } from "../publish/file-server.ts";
import { CLICKS, decodeSound, expectClicks, makeFiles, signal } from "../sound/files.ts";
import { runCli } from "../support/cli.ts";
import { expect, test } from "../support/fixtures.ts";
import { decodeFrames } from "../support/media.ts";
import { Studio } from "../support/studio.ts";
import { countTo, H264, makeClip, shownIn, VP9 } from "./clips.ts";
import { CLIP_INPUT, sheetDesign } from "./designs.ts";

const FRAMES = 30;
/** The video is heard on the left. The <audio> is heard on the right, from frame 6 and 0.05 s into its file. */
const DESIGN = sheetDesign({
  frames: FRAMES,
  inputs: CLIP_INPUT,
  settings: "timeline: true",
  setUp: 'const audio = new Audio("/static/right.mp3"); audio.currentTime = 0.05;',
  draw: "if (n === 6) audio.play(); show(inputs.clip);",
});

function expectFile(path: string, what: string, framesPerPicture: number, clicks: number[]) {
  expect(
    decodeFrames(path).map((frame) => shownIn(frame)),
    what,
  ).toEqual(countTo(FRAMES, (n) => Math.floor(n / framesPerPicture)));
  const [left, right] = decodeSound(path);
  expectClicks(left, clicks, `${what}: the video input`);
  expectClicks(right, [0.35, 0.85], `${what}: the <audio>`);
}

test("a video input and an <audio> are on time, from a batch's column and in a built studio", async ({
  page,
  project,
}) => {
  project.design("clip", DESIGN);
  project.write({ "rows/rows.csv": "clip\nslow one.webm\n../static/clip.mp4" });
  mkdirSync(project.path("static"), { recursive: true });
  makeFiles(project.path("static"), signal(["0", CLICKS], 1), { "right.mp3": "" });
  const onLeft = (clicks: string) => signal([clicks, "0"], 1).join(" ");
  makeClip(project.path("static/clip.mp4"), `${onLeft(CLICKS)} ${H264} -bf 2 -c:a aac`);
  const earlier = onLeft(CLICKS.replace("t+0.3", "t+0.4"));
  makeClip(project.path("rows/slow one.webm"), `${earlier} ${VP9} -c:a libopus`, {
    frames: 10,
    rate: 10,
  });

  const api = await openProject(project.root, { concurrency: 1 });
  await api
    .render("clip", { data: project.path("rows/rows.csv"), out: project.path("{row}.mp4") })
    .finally(() => api.close());
  expectFile(project.path("1.mp4"), "a row's WebM", 3, [0.1, 0.6]);
  expectFile(project.path("2.mp4"), "a row's MP4", 1, [0.2, 0.7]);

  const built = await runCli(["build", "--out", "site"], { cwd: project.root });
  expect(built.status, built.stderr).toBe(0);
  const server = await serveFiles(project.path("site"), "/tools/");
  try {
    const studio = new Studio(page, server.url);
    await studio.open("clip");
    await studio.seek(21);
    expect(shownIn(await studio.picture())).toBe(21);
    expectFile((await studio.record()).path, "the built default", 1, [0.2, 0.7]);

    await page
      .getByLabel("Clip", { exact: true })
      .setInputFiles(project.path("rows/slow one.webm"));
    await studio.seek(21);
    await expect.poll(async () => shownIn(await studio.picture())).toBe(7);
    expectFile((await studio.record()).path, "an upload", 3, [0.1, 0.6]);
  } finally {
    server.stop();
  }
});
