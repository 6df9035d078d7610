import { mkdirSync } from "node:fs";
import {
  CLICKS,
  clickTimes,
  decodeSound,
  expectClicks,
  makeFiles,
  signal,
} from "../sound/files.ts";
import { counterDesign, readMark } from "../support/designs.ts";
import { expect, test } from "../support/fixtures.ts";
import { decodeFrames } from "../support/media.ts";

const FRAMES = 192;
/** Each sandbox that encodes says so once. */
const WATCH_ENCODER = `const { prototype } = VideoEncoder;
  prototype.real ??= prototype.configure;
  prototype.configure = function (config) {
    if (!globalThis.isEncoding) console.log("encoding");
    globalThis.isEncoding = true;
    this.real(config);
  };`;
/** The purity check goes backwards, and ends at the first frame. */
const WATCH_CHECK =
  'if (n === 0 && globalThis.last === 1) console.log("checked"); globalThis.last = n;';

test("with four cores the studio encodes a pure design in parts, and reports one that fails", async ({
  project,
  studio,
  page,
}) => {
  await page.addInitScript(() =>
    Object.defineProperty(navigator, "hardwareConcurrency", { value: 4 }),
  );
  let encoders = 0;
  page.on("console", (message) => (encoders += Number(message.text() === "encoding")));
  mkdirSync(project.path("static"), { recursive: true });
  makeFiles(project.path("static"), signal(CLICKS, 8), { "clicks.flac": "" });
  const design = (draw: string) =>
    counterDesign({
      frames: FRAMES,
      settings: "frameRate: 24, timeline: true",
      top: WATCH_ENCODER,
      setUp: 'new Audio("/static/clicks.flac").play();',
      draw: `${WATCH_CHECK} ${draw}`,
    });
  project.design("loop", design(""));
  project.design(
    "failing",
    design('if (n === 100 && globalThis.isEncoding) throw new Error("Late fault");'),
  );

  // It is split only once the studio has the check's verdict, which nothing shows.
  const open = (name: string) =>
    Promise.all([
      page.waitForEvent("console", (message) => message.text() === "checked"),
      studio.open(name),
    ]);
  await open("loop");
  let path = "";
  await expect(async () => {
    encoders = 0;
    ({ path } = await studio.download(() => studio.button("Record").click()));
    expect(encoders).toBe(2);
  }).toPass();
  expect(decodeFrames(path).map((frame) => readMark(frame))).toEqual([...Array(FRAMES).keys()]);
  expectClicks(decodeSound(path)[0], clickTimes(8));

  await open("failing");
  await expect(async () => {
    encoders = 0;
    await studio.button("Record").click();
    await expect(page.getByRole("alert")).toContainText("Late fault");
    expect(encoders).toBe(2);
  }).toPass();
});
