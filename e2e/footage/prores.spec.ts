import { execFileSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { runCli } from "../support/cli.ts";
import { decodeFrames, pixelAt, probe } from "../support/media.ts";
import { ALPHAS, colorError, countTo, makeClip, PATCHES, shownIn, VP9 } from "./clips.ts";
import { sheetDesign } from "./designs.ts";
import { expect, test } from "./fixtures.ts";

function soundOf(path: string) {
  const args = ["-v", "error", "-of", "json", "-show_streams", "-select_streams", "a", path];
  return JSON.parse(execFileSync("ffprobe", args).toString()).streams[0];
}

test("a .mov holds ProRes 4444, with alpha on request, and the sound as PCM", async ({
  footage,
}) => {
  const clip = footage.project.path("keyed.webm");
  makeClip(clip, `-f lavfi -i sine=d=1 ${VP9} -pix_fmt yuva420p -c:a libopus`, {
    frames: 6,
    rate: 25,
  });
  const source = sheetDesign({
    rows: 2,
    frames: 6,
    inputs: `clip: { type: "video" }`,
    draw: "ctx.drawImage(inputs.clip, 0, 0);",
  });
  const design = footage.add(source.replace("frameRate: 30", "frameRate: 23.976"));

  const clear = await footage.file(design, "mov", { inputs: { clip }, background: null });
  const frames = decodeFrames(clear);
  expect(probe(clear).stream).toMatchObject({
    codec_name: "prores",
    profile: "4444",
    r_frame_rate: "24000/1001",
    color_space: "bt709",
  });
  expect(frames.map((frame) => shownIn(frame))).toEqual(countTo(6));
  expect(colorError(frames[3]!, 1)).toBeLessThanOrEqual(4);
  for (const [at, alpha] of ALPHAS.entries())
    expect(
      Math.abs(pixelAt(frames[3]!, (PATCHES.length + at) * 32 + 16, 24)[3]! - alpha),
    ).toBeLessThanOrEqual(3);
  expect(soundOf(clear)).toMatchObject({
    codec_name: "pcm_s16le",
    sample_rate: "48000",
    channels: 2,
  });

  const opaque = await footage.file(design, "mov", {
    inputs: { clip },
    mute: true,
    range: { start: 2, end: 3 },
  });
  expect(pixelAt(decodeFrames(opaque)[0]!, 310, 24)).toEqual([255, 255, 255, 255]);
  expect(soundOf(opaque)).toBeUndefined();
  expect(readdirSync(footage.project.root).filter((name) => name.endsWith(".part"))).toEqual([]);
});

test("without ffmpeg, a .mov is refused before any work", async ({ project }) => {
  project.design("broken", "This is never read.");
  const { status, stderr } = await runCli(["render", "broken", "--out", "x.mov"], {
    cwd: project.root,
    env: { PATH: project.root },
  });
  expect(stderr).toMatch(/ffmpeg.*none on the path[^]*Install it/);
  expect(status).not.toBe(0);
});
