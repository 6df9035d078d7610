import { readFileSync, truncateSync, writeFileSync } from "node:fs";
import { pixelAt, solidPng } from "../support/media.ts";
import { refusalOf } from "../support/render-flags.ts";
import {
  ALPHAS,
  colorError,
  countTo,
  ffmpeg,
  H264,
  HEIGHT,
  makeClip,
  PATCHES,
  shownIn,
  tagged,
  VP9,
  WIDTH,
} from "./clips.ts";
import { sheetDesign } from "./designs.ts";
import { expect, framesOf, test } from "./fixtures.ts";

const TONE = "-f lavfi -i sine=d=1";

/** Each file is a looping input, drawn whole below the one before. */
function stackDesign(names: string[], frames: number) {
  return sheetDesign({
    rows: names.length * 2,
    frames,
    settings: "timeline: true",
    inputs: names
      .map(
        (name, at) =>
          `v${at}: { type: "video", default: "/static/${name}", loop: true, muted: true }`,
      )
      .join(),
    draw: `Object.values(inputs).forEach((video, at) => ctx.drawImage(video, 0, at * ${HEIGHT}));`,
  });
}

test("each frame shows the picture whose stretch of time holds it, played or sought", async ({
  footage,
}) => {
  const path = (name: string) => footage.project.path(`static/${name}`);
  makeClip(
    path("long-group.mp4"),
    `${H264} -x264-params bframes=5:b-adapt=0:keyint=300:scenecut=0`,
    { frames: 90 },
  );
  makeClip(
    path("open-group.mp4"),
    `${H264} -x264-params bframes=3:b-adapt=0:keyint=8:scenecut=0:open-gop=1`,
  );
  makeClip(path("24.mov"), H264, { frames: 24, rate: 24 });
  makeClip(path("60.mp4"), `${H264} -movflags frag_keyframe+empty_moov`, { frames: 60, rate: 60 });
  makeClip(path("rounded.webm"), VP9, { frames: 5 });
  makeClip(path("opus.webm"), `${TONE} ${VP9} -c:a libopus`);
  makeClip(
    path("variable.mp4"),
    `-vf select=not(between(n\\,3\\,9)+between(n\\,14\\,15)) -vsync vfr ${H264} -bf 0`,
  );
  ffmpeg("-ss 0.5 -i IN -c copy OUT", { IN: path("long-group.mp4"), OUT: path("edited.mp4") });
  const expected: Record<string, (frame: number) => number> = {
    "long-group.mp4": (n) => n,
    "open-group.mp4": (n) => n % 30,
    "24.mov": (n) => Math.floor((n * 24) / 30) % 24,
    "60.mp4": (n) => (2 * n) % 60,
    "rounded.webm": (n) => n % 5,
    "opus.webm": (n) => n % 30,
    "variable.mp4": (n) =>
      n % 30 >= 3 && n % 30 <= 9 ? 2 : n % 30 === 14 || n % 30 === 15 ? 13 : n % 30,
    "edited.mp4": (n) => n + 15,
  };
  const names = Object.keys(expected);
  const design = footage.add(stackDesign(names, 40));
  const frames = await framesOf(footage, design);
  for (const [at, name] of names.entries())
    expect
      .soft(
        frames.map((frame) => shownIn(frame, 2 * at)),
        name,
      )
      .toEqual(countTo(40, expected[name]));
  for (const frame of [7, 15, 38]) {
    const sought = await footage.png(design, { frame, seek: "direct" });
    expect(Buffer.from(sought.data).equals(frames[frame]!.data), `frame ${frame}`).toBe(true);
  }
  expect(footage.notices).toEqual([]);
});

test("footage keeps its colours, its alpha and a phone's rotation", async ({ footage }) => {
  const path = (name: string) => footage.project.path(`static/${name}`);
  const files = {
    "709.mp4": `${tagged("bt709", "tv")} ${H264}`,
    "709-full.mp4": `${tagged("bt709", "pc")} ${H264}`,
    "601.mp4": `${tagged("smpte170m", "tv")} ${H264}`,
    "601-full.mp4": `${tagged("bt470bg", "pc")} ${H264}`,
    "untagged.mp4": H264,
    "ten-bits.mp4": `${tagged("bt709", "tv")} ${H264} -pix_fmt yuv444p10le`,
    "709-full.webm": `${tagged("bt709", "pc")} ${VP9} -pix_fmt yuv420p`,
    "alpha.webm": `${VP9} -pix_fmt yuva420p`,
  };
  for (const [name, options] of Object.entries(files)) makeClip(path(name), options, { frames: 2 });
  makeClip(path("sideways.mp4"), `-vf transpose=clock ${H264}`, { frames: 2 });
  ffmpeg("-i IN -c copy -metadata:s:v rotate=90 OUT", {
    IN: path("sideways.mp4"),
    OUT: path("phone.mp4"),
  });
  const names = [...Object.keys(files), "phone.mp4"];
  const picture = await footage.png(footage.add(stackDesign(names, 2)), { frame: 1 });
  for (const [at, name] of names.entries()) {
    expect.soft(shownIn(picture, 2 * at), name).toBe(1);
    expect.soft(colorError(picture, 2 * at + 1), name).toBeLessThanOrEqual(4);
  }
  const y = names.indexOf("alpha.webm") * HEIGHT + 24;
  for (const [at, alpha] of ALPHAS.entries())
    expect(
      Math.abs(pixelAt(picture, (PATCHES.length + at) * 32 + 16, y)[3]! - alpha),
    ).toBeLessThanOrEqual(2);
});

test("a file that cannot be played is named, with the cause and the remedy", async ({
  footage,
}) => {
  const path = (name: string) => footage.project.path(name);
  const cut = (name: string, bytes: Buffer) =>
    writeFileSync(path(name), bytes.subarray(0, Math.floor(bytes.length * 0.7)));
  cut("index last.mp4", readFileSync(path("static/clip.mp4")));
  cut("index-first.mp4", makeClip(path("whole.mp4"), `${H264} -movflags faststart`));
  cut("cut.webm", makeClip(path("whole.webm"), VP9));
  makeClip(
    path("my phone.mov"),
    "-c:v libx265 -preset ultrafast -x265-params log-level=none -pix_fmt yuv420p",
    { frames: 1 },
  );
  makeClip(path("$(old).mp4"), "-c:v mpeg4", { frames: 1 });
  ffmpeg(`${TONE} OUT`, { OUT: path("voice.m4a") });
  footage.project.write({ "photo.mp4": solidPng("red"), "empty.mp4": "", "huge.mp4": "" });
  truncateSync(path("huge.mp4"), 4.5 * 1024 ** 3);
  const design = footage.add(
    sheetDesign({ inputs: `clip: { type: "video" }`, draw: "show(inputs.clip);" }),
  );
  for (const [name, message] of Object.entries({
    "index last.mp4": /is cut off.*again/,
    "index-first.mp4": /is cut off/,
    "cut.webm": /is cut off/,
    "my phone.mov": /HEVC.*ffmpeg -i "my phone.mov" -c:v libx264/,
    "$(old).mp4": /MPEG-4 Part 2.*ffmpeg -i YOUR-FILE /,
    "voice.m4a": /has no video track.*Choose a video/,
    "photo.mp4": /it is a PNG image.*Use an MP4/,
    "empty.mp4": /it is empty/,
    "huge.mp4": /is 4.5 GB; the limit for a file is 4 GB/,
  })) {
    const { text, isWrongCall } = await refusalOf(
      footage.png(design, { inputs: { clip: path(name) } }),
    );
    expect.soft(text).toMatch(message);
    expect.soft(text).toContain(name);
    expect.soft(isWrongCall, name).toBe(true);
  }
});

test("a video of gigabytes is read in parts, as an upload and from static/", async ({
  footage,
}) => {
  const path = footage.project.path("static/vast.mp4");
  const size = 3 * 1024 ** 3;
  const clip = readFileSync(footage.project.path("static/clip.mp4"));
  const padding = Buffer.from("\0\0\0\0free");
  padding.writeUInt32BE(size - clip.length);
  writeFileSync(path, Buffer.concat([clip, padding]));
  truncateSync(path, size);
  const design = footage.add(
    sheetDesign({
      inputs: `upload: { type: "video" }, own: { type: "video", default: "/static/vast.mp4" }`,
      draw: `show(inputs.upload); show(inputs.own, 1); if (inputs.own.videoWidth !== ${WIDTH}) throw new Error("No size.");`,
    }),
  );
  const picture = await footage.png(design, { frame: 5, inputs: { upload: path } });
  expect([shownIn(picture), shownIn(picture, 1)]).toEqual([5, 5]);
});
