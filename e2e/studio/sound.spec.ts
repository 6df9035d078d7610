import { execFileSync } from "node:child_process";
import type { Page } from "playwright/test";
import { canvasDesign, counterDesign, readMark } from "../support/designs.ts";
import { expect, test } from "../support/fixtures.ts";
import { decodeFrames } from "../support/media.ts";
import { violations } from "./axe.ts";
import { boxOf, diamondOf, dragBy, expectMark, expectPlayhead } from "./helpers.ts";

declare const window: { heard: { hertz: number; playhead: number }[] };

const CARD = canvasDesign({
  inputs: `level: { type: "number", default: 10, min: 0, max: 500 }`,
  settings: "frameRate: 50",
  body: "mark(ctx, inputs.level); done();",
});

function flac(name: string, formula: string) {
  const args = [
    "-v",
    "error",
    "-f",
    "lavfi",
    "-i",
    `aevalsrc='${formula}':d=4:s=16000`,
    "-f",
    "flac",
    "-",
  ];
  return { name, mimeType: "audio/flac", buffer: execFileSync("ffmpeg", args) };
}

/** A short note half a second into each second. */
const BEATS = flac("beats.flac", "0.8*sin(2*PI*440*t)*between(mod(t,1),0.5,0.7)");
/** 1 kHz in its first second, 2 kHz in the next, and so on. */
const SCALE = flac("scale.flac", "0.5*sin(2*PI*1000*(1+floor(t))*t)");

async function addSound(page: Page, file: typeof BEATS) {
  const [chooser] = await Promise.all([
    page.waitForEvent("filechooser"),
    page.getByRole("button", { name: "Add sound" }).click(),
  ]);
  await chooser.setFiles(file);
}

async function dropOnTimeline(page: Page, { name, mimeType, buffer }: typeof BEATS) {
  const dataTransfer = await page.evaluateHandle(
    ([fileName, type, base64]) => {
      const transfer = new DataTransfer();
      const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
      transfer.items.add(new File([bytes], fileName, { type }));
      return transfer;
    },
    [name, mimeType, buffer.toString("base64")] as const,
  );
  await page.getByRole("slider", { name: "Timeline" }).dispatchEvent("drop", { dataTransfer });
}

/** Notes the pitch of whatever goes to the loudspeaker, with the playhead of that moment. */
function listen() {
  const connect = Reflect.get(AudioNode.prototype, "connect");
  const ears = new WeakMap<BaseAudioContext, AnalyserNode>();
  window.heard = [];
  function openEar(context: BaseAudioContext) {
    const ear = new AnalyserNode(context, { fftSize: 512, smoothingTimeConstant: 0 });
    const levels = new Float32Array(ear.frequencyBinCount);
    const note = () => {
      if (context.state === "closed") return;
      ear.getFloatFrequencyData(levels);
      const loudest = Math.max(...levels);
      const kilohertz = (levels.indexOf(loudest) * context.sampleRate) / ear.fftSize / 1000;
      const playhead = Number(document.getElementById("ruler")?.getAttribute("aria-valuenow"));
      window.heard.push({ hertz: loudest > -40 ? 1000 * Math.round(kilohertz) : 0, playhead });
      requestAnimationFrame(note);
    };
    note();
    return ears.set(context, ear).get(context)!;
  }
  AudioNode.prototype.connect = function (this: AudioNode, target: AudioNode) {
    if (target === this.context.destination)
      Reflect.apply(connect, this, [ears.get(this.context) ?? openEar(this.context)]);
    return Reflect.apply(connect, this, [target]);
  } as typeof connect;
}

test("a sound is added, placed, trimmed, faded and followed, and all of it undoes", async ({
  project,
  studio,
  page,
}) => {
  const part = (name: string) => page.getByRole("slider", { name });
  const body = part("Move the sound");
  project.design("card", CARD);
  await studio.open("card");

  await addSound(page, { ...BEATS, name: "torn.flac", buffer: BEATS.buffer.subarray(0, 30) });
  await expect(studio.alerts).toContainText("torn.flac");
  await expect(studio.button("Undo")).toBeDisabled();
  await addSound(page, BEATS);
  await expect(studio.timeline).toHaveAttribute("aria-valuemax", "199");
  await expect(studio.alerts).toHaveCount(0);
  await studio.seek(0);
  const framePx = (await boxOf(studio.timeline)).width / 200;

  await test.step("keys snap to the beats that are drawn", async () => {
    const beats = await page.getByTestId("beats").getAttribute("d");
    expect(beats!.match(/(?<=M)[\d.]+/g)!.map((x) => Math.round(Number(x) / framePx))).toEqual([
      25, 75, 125, 175,
    ]);
    await diamondOf(page, "Level").click();
    await dragBy(page.getByRole("option", { name: "Frame 0:" }), 74.2 * framePx);
    await expect(page.getByRole("option", { name: "Frame 75:" })).toBeVisible();
  });

  await test.step("Follow takes the place of the keys", async () => {
    await studio.button("Follow: Level").click();
    await studio.button("Wave").click();
    await page.getByLabel("Period").fill("40");
    await page.getByLabel("To", { exact: true }).fill("900");
    await expect(studio.alerts).toContainText("Must be from 0 to 500");
    await page.getByLabel("To", { exact: true }).fill("410");
    expect(await violations(page)).toEqual([]);
    await page.keyboard.press("Escape");
    await expect(page.getByRole("listbox")).toHaveCount(0);
    await expect(page.getByRole("img", { name: "Curve of Level" })).toBeVisible();
    await studio.seek(10);
    await expectMark(studio).toBe(210);
    await expect(page.getByLabel("Level", { exact: true })).toHaveValue("210");

    await studio.button("Follow: Level").click();
    await studio.button("Sound").click();
    await page.keyboard.press("Escape");
    await expectMark(studio).toBe(10);
    await studio.seek(30);
    await expectMark(studio).toBeGreaterThan(400);
    await expect(page.getByLabel("Level", { exact: true })).toHaveValue(
      String(await studio.mark()),
    );
  });

  await test.step("each drag is one step", async () => {
    await studio.seek(0);
    await page.getByLabel("Length").fill("200");
    await page.keyboard.press("Enter");
    await dragBy(part("Trim the sound's start"), 20 * framePx);
    await dragBy(part("Trim the sound's end"), -100 * framePx);
    await dragBy(part("Fade the sound in"), 25 * framePx);
    await part("Fade the sound out").press("Shift+ArrowLeft");
    await dragBy(body, 30 * framePx);
    await expect(body).toHaveAttribute("aria-valuetext", "Starts at frame 50, 0.4 s in");
    await page.keyboard.press("Control+z");
    await expect(body).toHaveAttribute("aria-valuenow", "20");
    await page.keyboard.press("Control+Shift+z");

    await studio.button("Sound settings").click();
    await page.getByLabel("Volume").fill("50");
    const fields = page.getByRole("dialog").getByRole("spinbutton");
    const values = () =>
      fields.evaluateAll((all: HTMLInputElement[]) => all.map(({ value }) => value));
    await expect.poll(values).toEqual(["50", "50", "0.4", "1.6", "0.5", "0.2"]);
    expect(await violations(page)).toEqual([]);
    await studio.button("Remove").click();
    await expect(body).toBeHidden();
    await page.keyboard.press("Control+z");
    await expect(body).toHaveAttribute("aria-valuenow", "50");
  });

  await test.step("it is kept, exported, and named as what a link leaves out", async () => {
    await page.reload();
    await expect(body).toHaveAttribute("aria-valuenow", "50");
    await studio.button("Share").click();
    await expect(studio.alerts).toContainText('leaves out the sound "beats.flac"');

    await studio.seek(49);
    await page.keyboard.press("i");
    await studio.seek(60);
    await page.keyboard.press("o");
    for (const streams of ["video audio", "video"]) {
      await studio.button("Export").click();
      await page.getByRole("radio", { name: "In/out range" }).check();
      await page.getByRole("checkbox", { name: "Sound" }).setChecked(streams !== "video");
      const { path } = await studio.download(() => studio.button("Download").click());
      const args = ["-v", "error", "-show_entries", "stream=codec_type", "-of", "csv=p=0", path];
      expect(execFileSync("ffprobe", args).toString().match(/\w+/g)!.join(" ")).toBe(streams);
      const marks = decodeFrames(path).map((frame) => readMark(frame));
      expect([marks[0], marks.at(-1)]).toEqual([10, await studio.mark()]);
      await studio.button("Close").click();
    }
  });
});

test("what is heard is where the playhead is: playing, in a loop, and under the scrubber", async ({
  project,
  studio,
  page,
}) => {
  const forget = () => page.evaluate(() => void (window.heard = []));
  const heard = () => page.evaluate(() => window.heard);
  const pitches = async () =>
    (await heard()).map(({ hertz }) => hertz).filter((hertz, at, all) => hertz !== all[at - 1]);
  await page.addInitScript(listen);
  project.design("count", counterDesign({ frames: 40, settings: "timeline: true, frameRate: 10" }));
  const setUp = `const song = new Audio("/static/scale.flac"); song.currentTime = 2.5; song.play();`;
  project.write({ "static/scale.flac": SCALE.buffer });
  project.design(
    "element",
    counterDesign({ frames: 10, settings: `timeline: { mode: "replay" }, frameRate: 10`, setUp }),
  );
  await studio.open("count");
  await expect(studio.timeline).toHaveAttribute("aria-valuemax", "39");
  await studio.seek(15);
  await page.keyboard.press("i");
  await studio.seek(24);
  await page.keyboard.press("o");
  await dropOnTimeline(page, SCALE);
  await expect(page.getByTestId("waveform")).toBeVisible();

  await studio.button("Play").click();
  await expect
    .poll(async () => (await pitches()).filter(Boolean).join())
    .toContain("2000,3000,2000,3000");
  const midway = (await heard()).filter(({ hertz, playhead }) => hertz && playhead % 5 === 2);
  expect(new Set(midway.map(({ hertz, playhead }) => `${playhead} ${hertz}`))).toEqual(
    new Set(["17 2000", "22 3000"]),
  );

  await page.keyboard.press("m");
  await expect(studio.button("Mute")).toHaveAttribute("aria-pressed", "true");
  await expect.poll(async () => (await pitches()).at(-1)).toBe(0);
  await forget();
  await expect
    .poll(async () => new Set((await heard()).map(({ playhead }) => playhead)).size)
    .toBeGreaterThan(3);
  expect(await pitches()).toEqual([0]);

  await studio.button("Pause").click();
  await studio.button("Mute").click();
  const { x, y, width } = await boxOf(studio.timeline);
  // A moment is short enough for a busy page to miss, so it is played until it is noticed.
  await expect(async () => {
    for (const share of [0.81, 0.86]) await page.mouse.click(x + width * share, y + 20);
    await expect.poll(pitches, { timeout: 1000 }).toContain(4000);
  }).toPass();
  await expect.poll(async () => (await pitches()).at(-1)).toBe(0);
  await expectPlayhead(studio, 34);

  await test.step("so is what a design plays itself", async () => {
    await studio.goto("element");
    await forget();
    await expect(studio.timeline).toHaveAttribute("aria-valuemax", "9");
    await expect
      .poll(async () => (await pitches()).filter(Boolean).join())
      .toContain("3000,4000,3000,4000");
    await expect(studio.button("Mute")).toBeVisible();
  });
});
