import { psnr } from "../support/media.ts";
import { linkPackage } from "../support/packages.ts";
import { refusalOf } from "../support/render-flags.ts";
import type { Picture } from "../support/media.ts";
import { colorError, countTo, HEIGHT, shownIn, WIDTH } from "./clips.ts";
import { CLIP_INPUT, ENGINE_DESIGNS, sheetDesign, THREE_DESIGN } from "./designs.ts";
import { expect, framesOf, test } from "./fixtures.ts";

const column = (frames: Picture[], row = 0) => frames.map((frame) => shownIn(frame, row));

for (const [engine, source] of Object.entries(ENGINE_DESIGNS)) {
  test(`${engine}: a video and an animated image follow the frame clock`, async ({ footage }) => {
    const design = footage.add(source);
    const frames = await framesOf(footage, design);
    expect(column(frames)).toEqual(countTo(8));
    expect(column(frames, 2)).toEqual([0, 0, 0, 1, 1, 1, 2, 2]);
    expect(colorError(frames[4]!, 1)).toBeLessThanOrEqual(4);
    expect(footage.notices).toEqual([]);
    const sought = await footage.png(design, { frame: 6, seek: "direct", scale: 1 });
    expect([shownIn(sought), shownIn(sought, 2)]).toEqual([6, 2]);
  });
}

test("the check finds markup with footage pure, and true to the browser's painting", async ({
  footage,
}) => {
  const { purity, fidelity } = await footage.check(
    footage.add(ENGINE_DESIGNS.react.replace("frames: 8", "frames: 4")),
  );
  expect({ purity, fidelity }).toEqual({
    purity: { impureFrame: null },
    fidelity: { frames: [0, 1, 3], differences: [] },
  });
});

test("three.js's VideoTexture follows the frame clock", async ({ footage }) => {
  linkPackage(footage.project, "three");
  expect(column(await framesOf(footage, footage.add(THREE_DESIGN)))).toEqual(countTo(8));
});

test("play, pause, currentTime, playbackRate and loop behave as in a page", async ({ footage }) => {
  const design = footage.add(
    sheetDesign({
      rows: 6,
      inputs: CLIP_INPUT,
      setUp: `const [late, fast, looped, sought] = await Promise.all([1, 2, 3, 4].map(() => open(inputs.clip.src)));
        fast.playbackRate = 4;
        await fast.play();
        Object.assign(looped, { loop: true, currentTime: 0.9 }).play();
        const gif = Object.assign(new Image(), { src: "/static/loop.gif" });
        await gif.decode();`,
      draw: `if (n === 2 || n === 9) late.play();
        if (n === 5) late.pause();
        sought.currentTime = (29 - 2 * n) / 30;
        await after(sought, "seeked");
        [late, fast, looped, sought, inputs.clip, gif].forEach(show);`,
    }),
  );
  const frames = await framesOf(footage, design);
  expect(countTo(6).map((row) => column(frames, row))).toEqual([
    [0, 0, 0, 1, 2, 3, 3, 3, 3, 3, 4, 5],
    countTo(12, (n) => Math.min(4 * n, 29)),
    countTo(12, (n) => (27 + n) % 30),
    countTo(12, (n) => 29 - 2 * n),
    countTo(12),
    countTo(12, (n) => Math.floor(n / 3)),
  ]);
});

test("events come on the frame clock, and a design may be driven by them alone", async ({
  footage,
}) => {
  const design = footage.add(`import engine from "framewright/canvas";
export const settings = { engine, frameRate: 10 };
export const handler = ({ getCanvas, frame }) => {
  const ctx = getCanvas(8, 8).getContext("2d");
  const video = document.createElement("video");
  const log = [];
  for (const type of ["loadedmetadata", "canplaythrough", "play", "playing", "timeupdate", "pause", "ratechange", "volumechange", "error"])
    video.addEventListener(type, () => log.push(type + "@" + performance.now()));
  video.requestVideoFrameCallback(function draw(_, { mediaTime }) {
    log.push("picture " + Math.round(mediaTime * 30));
    frame();
    video.requestVideoFrameCallback(draw);
  });
  video.onended = () => {
    throw new Error([...log, video.paused, video.ended, video.currentTime, video.duration].join(", "));
  };
  Object.assign(video, { src: "/static/clip.mp4", volume: 0.5, playbackRate: 4, autoplay: true });
};`);
  const { text } = await refusalOf(footage.file(design, "zip", { range: { start: 0, end: 9 } }));
  expect(text).toContain(
    "volumechange@0, ratechange@0, play@0, loadedmetadata@0, canplaythrough@0, playing@0, picture 0, " +
      "timeupdate@100, picture 12, timeupdate@200, picture 24, timeupdate@300, pause@300, true, true, 1, 1",
  );
});

test("a design that seeks and draws with no await gets the picture that it sought", async ({
  footage,
}) => {
  const wanted = countTo(12, (n) => (n * n * 7 + 11) % 30);
  const draw = "inputs.clip.currentTime = ((n * n * 7 + 11) % 30) / 30; show(inputs.clip);";
  for (const settings of ["", "timeline: true"]) {
    const design = footage.add(sheetDesign({ inputs: CLIP_INPUT, settings, draw }));
    expect(column(await framesOf(footage, design)), settings).toEqual(wanted);
    expect(shownIn(await footage.png(design, { frame: 9, seek: "direct" }))).toBe(wanted[9]);
  }
  const plainLoop = "for (let n = 0; n < 10; n++) { show(inputs.clip); frame(); } return done();";
  const looping = footage.add(sheetDesign({ inputs: CLIP_INPUT, setUp: plainLoop, draw: "" }));
  expect(column(await framesOf(footage, looping))).toEqual(countTo(10));
  const contactSheet =
    "[20, 4, 13].forEach((at, row) => { inputs.clip.currentTime = at / 30; show(inputs.clip, row); }); return done();";
  const still = await footage.png(
    footage.add(sheetDesign({ inputs: CLIP_INPUT, setUp: contactSheet, draw: "" })),
  );
  expect(countTo(3, (row) => shownIn(still, row))).toEqual([20, 4, 13]);
});

test("footage moves in a still that has been given a length, and keys switch it", async ({
  footage,
}) => {
  const design = footage.add(
    sheetDesign({
      inputs: CLIP_INPUT,
      setUp: "if (inputs.clip) show(inputs.clip); return done();",
      draw: "",
    }),
  );
  const keyframes = {
    clip: [
      { frame: 0, value: "/static/clip.mp4" },
      { frame: 4, value: null },
    ],
  };
  const frames = await framesOf(footage, design, { look: { frames: 6, keyframes } });
  expect(column(frames)).toEqual([0, 1, 2, 3, -1, -1]);
});

test("markup lays a video out at its own proportions", async ({ footage }) => {
  const design = footage.add(`import engine from "framewright/react";
import { useEffect } from "react";
export const settings = { engine };
export const handler = ({ done }) => {
  useEffect(() => done());
  return <div style={{ width: ${WIDTH}, height: ${3 * HEIGHT} }}>
    <video src="/static/clip.mp4#t=0.5" style={{ display: "block", width: "100%" }} />
    <video src="/static/clip.mp4#t=0.2" style={{ display: "block", height: ${HEIGHT} }} />
    <img src="/static/loop.gif" style={{ display: "block" }} />
  </div>;
};`);
  const picture = await footage.png(design);
  expect([0, 2, 4].map((row) => shownIn(picture, row))).toEqual([15, 6, 0]);
});

test("type over footage is the same whether the video is drawn apart or within the markup", async ({
  footage,
}) => {
  const design = footage.add(`import engine from "framewright/react";
import { useEffect } from "react";
export const inputs = { ${CLIP_INPUT}, behind: { type: "text", default: "" }, filter: { type: "text", default: "none" } };
export const settings = { engine };
export const handler = ({ inputs, done }) => {
  useEffect(() => done());
  return <div style={{ position: "relative", width: 160, height: ${HEIGHT}, background: "red", overflow: "hidden", filter: inputs.filter }}>
    {inputs.behind}
    <video src={inputs.clip.src + "#t=0.7"} style={{ position: "absolute", inset: 0, width: "100%", height: "100%", objectFit: "cover", objectPosition: "10% 0%" }} />
    <div style={{ position: "absolute", inset: "8px 40px", background: "#00f8", color: "white" }}>Title</div>
  </div>;
};`);
  const [apart, inMatte, within] = [
    await footage.png(design),
    await footage.png(design, { inputs: { behind: "Hidden" } }),
    await footage.png(design, { inputs: { filter: "saturate(1)" } }),
  ];
  expect(psnr(apart, inMatte)).toBeGreaterThan(45);
  // Only a video within the markup goes through a JPEG, so the two ways were both taken.
  expect(psnr(apart, within)).toBeGreaterThan(45);
  expect(psnr(apart, within)).toBeLessThan(Infinity);
});

test("what cannot follow the clock gets a notice", async ({ footage }) => {
  const setUp = `const audio = new AudioContext();
    const tone = audio.createOscillator();
    tone.connect(audio.destination);
    tone.start();
    new Audio("/static/gone.mp3").play();`;
  await footage.png(footage.add(sheetDesign({ setUp, draw: "" })));
  expect(footage.notices).toEqual([
    expect.stringContaining("Web Audio is not recorded"),
    expect.stringContaining("There is no /static/gone.mp3"),
  ]);
});
