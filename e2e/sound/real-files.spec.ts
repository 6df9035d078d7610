import { mkdirSync, readFileSync, truncateSync, writeFileSync } from "node:fs";
import { canvasDesign } from "../support/designs.ts";
import { solidPng } from "../support/media.ts";
import { expect, test } from "../support/renderer.ts";
import { readZip } from "../support/zip.ts";
import { stillDesign } from "./designs.ts";
import {
  CLICKS,
  clickTimes,
  expectClicks,
  makeFiles,
  peakOf,
  RATE,
  signal,
  wavSamples,
} from "./files.ts";

const SECONDS = 3;
const FILES = {
  "cover.mp3": "-map 0 -map 3 -c:v copy -disposition:v attached_pic -ar 44100 -ac 2 -q:a 2",
  "voice.mp3": "-map 0 -ar 22050",
  "song.m4a": "-map 0 -ar 44100 -ac 2",
  "master.wav": "-map 0 -ar 96000 -ac 2 -c:a pcm_s24le",
  "float.wav": "-map 0 -ar 8000 -c:a pcm_f32le",
  "master.flac": "-map 0 -ar 96000 -sample_fmt s32",
  "song.ogg": "-map 0 -ar 44100 -c:a libvorbis",
  "song.opus": "-map 0",
  "cinema.wav": "-map 1",
  "cinema.m4a": "-map 1",
  "cinema.opus": "-map 1",
  "film.mp4": "-map 2 -map 0 -movflags faststart",
  "film.webm": "-map 2 -map 0 -c:v libvpx",
  "film.mov": "-map 2 -map 0 -c:a pcm_s16be",
};
const OTHERS = { "silent.mp4": "-map 2", "dolby.mp4": "-map 0 -c:a ac3", "radio.aac": "-map 0" };

test.describe.configure({ mode: "default" });
test.beforeAll(({ renderer: { project } }) => {
  const folder = project.path("static/real");
  mkdirSync(folder, { recursive: true });
  writeFileSync(`${folder}/cover.png`, solidPng("red"));
  const inputs = [
    ...signal(CLICKS, SECONDS),
    // Speech is in the centre channel alone.
    ...signal(["0", "0", CLICKS, "0", "0", "0"], SECONDS),
    ...`-f lavfi -i color=size=16x16:rate=2:duration=${SECONDS} -i`.split(" "),
    `${folder}/cover.png`,
  ];
  makeFiles(folder, inputs, { ...FILES, ...OTHERS });
});

test("every kind of file is heard at the right time, from its start and after a seek", async ({
  renderer,
}) => {
  const design = renderer.add(stillDesign(2));
  for (const name of Object.keys(FILES)) {
    for (const skip of name.startsWith("cinema") ? [0] : [0, 2]) {
      const look = { sound: { file: `/static/real/${name}`, skip } };
      const zip = readZip(await renderer.file(design, "zip", { look, scale: 0.1 }));
      expect.soft(zip.size - 1, `the frames of ${name}`).toBe((SECONDS - skip) * 2);
      for (const side of wavSamples(zip.get("sound.wav")!)) {
        expectClicks(side, clickTimes(SECONDS - skip), `${name}, from ${skip} s`);
        const [least, most] = name.startsWith("cinema") ? [0.15, 0.35] : [0.4, 1];
        expect.soft(peakOf(side), name).toBeGreaterThan(least);
        expect.soft(peakOf(side), name).toBeLessThan(most);
      }
    }
  }
});

test("raw AAC, which does not say how much its encoder put in front, is as ffmpeg has it", async ({
  renderer,
}) => {
  const look = { sound: { file: "/static/real/radio.aac" }, frames: 2 };
  const zip = readZip(await renderer.file(renderer.add(stillDesign(2)), "zip", { look }));
  const times = clickTimes(1).map((time) => time + 1024 / RATE);
  expectClicks(wavSamples(zip.get("sound.wav")!)[0], times);
});

test("a file that cannot be used is refused with its name, the cause and the remedy", async ({
  renderer,
}) => {
  const { project } = renderer;
  const cut = [
    "cover.mp3",
    "song.m4a",
    "master.wav",
    "master.flac",
    "song.ogg",
    "film.mp4",
    "film.webm",
  ];
  for (const name of cut) {
    const whole = readFileSync(project.path(`static/real/${name}`));
    project.write({
      [`static/real/half-${name}`]: whole.subarray(0, Math.floor(whole.length * 0.6)),
    });
  }
  // Two hours and a minute, at a thousand samples a second.
  makeFiles(project.path("static/real"), signal("0", 1, 1000), {
    "long.wav": "-c:a pcm_u8 -bitexact",
  });
  const long = readFileSync(project.path("static/real/long.wav"));
  long.writeUInt32LE(7_260_036, 4);
  long.writeUInt32LE(7_260_000, 40);
  project.write({
    "static/real/long.wav": long,
    "static/real/empty.mp3": "",
    "static/real/page.mp3": "<html>",
  });
  truncateSync(project.path("static/real/long.wav"), 7_260_044);

  const design = renderer.add(stillDesign(2));
  const refusals = {
    ...Object.fromEntries(
      cut.map((name) => [`half-${name}`, "is cut off: its end is missing. Copy"]),
    ),
    "silent.mp4": "has no audio track. Choose",
    "dolby.mp4": "needs the codec ac3, which this browser lacks. Convert it with: ffmpeg",
    "cover.png": "is not a sound that can be read: it is a PNG image. Use MP3",
    "page.mp3": "is not a sound that can be read: it is a web page",
    "empty.mp3": "is not a sound that can be read: it is empty",
    "long.wav": "lasts 121 minutes; the limit for a sound is 2 hours",
  };
  for (const [name, words] of Object.entries(refusals)) {
    const look = { sound: { file: `/static/real/${name}` } };
    await expect.soft(renderer.file(design, "webm", { look })).rejects.toThrow(`${name}" ${words}`);
  }
  const look = { sound: { file: "/static/real/gone.mp3" } };
  await expect(renderer.png(design, { look })).rejects.toThrow("There is no /static/real/gone.mp3");

  const reader = renderer.add(canvasDesign({ inputs: 'song: { type: "audio" }', body: "done();" }));
  const inputs = { song: project.path("static/real/half-cover.mp3") };
  await expect(renderer.png(reader, { inputs })).rejects.toThrow(
    '--input song: "half-cover.mp3" is cut off',
  );
});
