import { mkdirSync, readFileSync } from "node:fs";
import { openProject, startWorker } from "../../src/node/index.ts";
import { Farm } from "../queue/farm.ts";
import { runCli } from "../support/cli.ts";
import { canvasDesign, counterDesign, readMark } from "../support/designs.ts";
import { decodeFrames, decodePng, probe } from "../support/media.ts";
import { expect, test } from "../support/renderer.ts";
import { readZip } from "../support/zip.ts";
import { stillDesign } from "./designs.ts";
import {
  audioStreams,
  CLICKS,
  clicksIn,
  clickTimes,
  decodeSound,
  expectClicks,
  makeFiles,
  peakOf,
  RATE,
  roughness,
  signal,
  wavSamples,
} from "./files.ts";

const TONE = "0.5*sin(2*PI*220*t)";
/** A bass note for a second, silence for a second, and a high note at half the level. */
const NOTES = "0.8*sin(2*PI*80*t)*lt(t,1)+0.4*sin(2*PI*3000*t)*gte(t,2)";
const [clicks, tone, notes] = ["clicks.mp3", "tone.flac", "notes.wav"].map(
  (name) => `/static/made/${name}`,
);

test.describe.configure({ mode: "default" });
test.beforeAll(({ renderer: { project } }) => {
  const folder = project.path("static/made");
  mkdirSync(folder, { recursive: true });
  const inputs = [
    ...signal(CLICKS, 5, 44_100),
    ...signal([TONE, CLICKS], 8, 44_100),
    ...signal(NOTES, 3),
  ];
  makeFiles(folder, inputs, {
    "clicks.mp3": "-map 0",
    "tone.flac": "-map 1",
    "notes.wav": "-map 2",
  });
});

const soundOf = (zip: string) => wavSamples(readZip(zip).get("sound.wav")!);
const marksOf = (zip: string, row = 0) =>
  [...readZip(zip)]
    .filter(([name]) => name.endsWith(".png"))
    .map(([, png]) => readMark(decodePng(png), row));

test("each format holds 48 kHz stereo that agrees with its picture, whole and in a range", async ({
  renderer,
}) => {
  const design = renderer.add(counterDesign({ frames: 20, settings: "frameRate: 10" }));
  const look = { sound: { file: clicks, start: 5, skip: 0.1 } };
  for (const [format, codec] of [
    ["webm", "opus"],
    ["mp4", "aac"],
  ] as const) {
    const whole = await renderer.file(design, format, { look });
    expect(audioStreams(whole)).toMatchObject([
      { codec_name: codec, sample_rate: "48000", channels: 2 },
    ]);
    expect(Math.abs(probe(whole).seconds - 2)).toBeLessThan(0.01);
    expectClicks(decodeSound(whole)[0], [0.6, 1.1, 1.6], format);
    const part = await renderer.file(design, format, { look, range: { start: 8, end: 18 } });
    expectClicks(decodeSound(part)[1], [0.3, 0.8], `${format}, a range`);
  }
  const zip = readZip(await renderer.file(design, "zip", { look, range: { start: 8, end: 18 } }));
  const [left] = decodeSound(zip.get("sound.wav")!);
  expect(left).toHaveLength(RATE);
  expectClicks(left, [0.3, 0.8]);

  expect(audioStreams(await renderer.file(design, "mp4"))).toEqual([]);
  expect(audioStreams(await renderer.file(design, "webm", { look, mute: true }))).toEqual([]);
  expect(readZip(await renderer.file(design, "zip")).has("sound.wav")).toBe(false);
  await renderer.file(design, "gif", { look });
  expect(renderer.notices).toEqual(["A GIF has no sound, so that is left out."]);
});

test("volume, fades and the trim shape the sound, and a range is an excerpt of that", async ({
  renderer,
}) => {
  const design = renderer.add(counterDesign({ frames: 12, settings: "frameRate: 4" }));
  const sound = { file: tone, volume: 0.5, fadeIn: 1, fadeOut: 1 };
  const [whole] = soundOf(await renderer.file(design, "zip", { look: { sound } }));
  const levels = [0.25, 0.5, 1.5, 2.5, 2.9].map((time) =>
    peakOf(whole, time - 0.003, time + 0.003),
  );
  expect(levels).toEqual(
    [0.0625, 0.125, 0.25, 0.125, 0.025].map((level) => expect.closeTo(level, 2)),
  );
  expect(roughness(whole, 220, 0.01, 2.99)).toBeLessThan(0.0005);

  const range = { start: 3, end: 10 };
  const [part] = soundOf(await renderer.file(design, "zip", { look: { sound }, range }));
  expect(part).toHaveLength(1.75 * RATE);
  expect(peakOf(part.map((sample, at) => sample - whole[at + 0.75 * RATE]!))).toBeLessThan(0.0001);

  const [short] = soundOf(
    await renderer.file(design, "zip", { look: { sound: { ...sound, duration: 2 } } }),
  );
  expect([peakOf(short, 1.497, 1.503), peakOf(short, 2)]).toEqual([expect.closeTo(0.125, 2), 0]);
});

test("an input follows a band, a wave or noise, in a still and in both modes", async ({
  renderer,
}) => {
  const follow = { size: { source: "sound", band: [30, 150], from: 10, to: 110 } };
  const look = { sound: { file: notes, start: 4 }, follow };
  const still = renderer.add(stillDesign(4));
  const sizes = marksOf(await renderer.file(still, "zip", { look, mute: true }));
  expect(sizes).toHaveLength(16);
  expect([sizes[3], sizes[5], sizes[6], sizes[10], sizes[14]]).toEqual([10, 110, 110, 10, 10]);

  for (const settings of ["frameRate: 4", "frameRate: 4, timeline: true"]) {
    const inputs = 'size: { type: "number", default: 7, step: 1 }';
    const design = renderer.add(
      counterDesign({ frames: 16, settings, inputs, draw: "mark(ctx, inputs.size, 1);" }),
    );
    expect(marksOf(await renderer.file(design, "zip", { look }), 1)).toEqual(sizes);
    expect(readMark(await renderer.png(design, { look, frame: 7, seek: "direct" }), 1)).toBe(
      sizes[7],
    );
  }

  const wave = { size: { source: "wave", period: 4, from: 10, to: 110 } };
  expect(marksOf(await renderer.file(still, "zip", { look: { follow: wave } }))).toEqual([
    10, 60, 110, 60,
  ]);
  expect(
    readMark(await renderer.png(still, { look: { follow: wave }, inputs: { size: "3" } })),
  ).toBe(3);
  await renderer.png(still, { look: { follow: { ...follow, gone: wave.size } } });
  expect(renderer.notices).toEqual([
    '--look: The design has no input "gone". That is left out.',
    expect.stringContaining("there is no soundtrack"),
  ]);
});

test("an audio input is measured at any frame, and is heard unless it is muted", async ({
  renderer,
}) => {
  const design = renderer.add(
    canvasDesign({
      settings: "frameRate: 30",
      inputs: `song: { type: "audio", default: "${notes}", muted: true }, beat: { type: "audio" }`,
      body: `const { song, beat } = inputs;
        const loudest = (levels) => levels.indexOf(Math.max(...levels));
        const facts = {
          duration: song.duration,
          levels: [15, 45, 75, -1, 500].map((n) => song.level(n)),
          bass: [15, 75].map((n) => song.level(n, [30, 150])),
          bands: [15, 75].map((n) => loudest(song.spectrum(n, 30))),
          wave: Math.max(...song.waveform(15, 200)),
          notes: song.beats,
          beats: beat?.beats,
        };
        if (beat?.duration > 4) throw new Error(JSON.stringify(facts));
        drawLoop((n) => (n < 3 ? frame() : done()));`,
    }),
  );
  const path = (url: string) => renderer.project.path(url.slice(1));
  const thrown = await renderer
    .png(design, { inputs: { beat: path(clicks!) } })
    .catch((error: Error) => error.message);
  const near = (values: number[]) => values.map((value) => expect.closeTo(value, 1));
  expect(JSON.parse(/\{.*\}/.exec(thrown as string)![0])).toEqual({
    duration: 3,
    levels: near([1, 0, 0.5, 0, 0]),
    bass: near([1, 0]),
    bands: [6, 21],
    wave: expect.closeTo(0.8, 1),
    notes: [0, 60],
    beats: clickTimes(5).map((time) => Math.round(time * 30)),
  });

  expect(readZip(await renderer.file(design, "zip")).has("sound.wav")).toBe(false);
  const [heard] = soundOf(await renderer.file(design, "zip", { inputs: { beat: path(notes!) } }));
  expect(peakOf(heard)).toBeCloseTo(0.8, 2);
});

test("an element that begins late is heard, at its own rate and pitch", async ({ renderer }) => {
  const setUp = `const audio = new Audio("${tone}");
    audio.playbackRate = 2;`;
  const draw = "if (n === 4) audio.play();";
  const design = renderer.add(counterDesign({ frames: 16, settings: "frameRate: 8", setUp, draw }));
  const [left, right] = decodeSound(await renderer.file(design, "mp4"));
  expect(peakOf(left, 0, 0.45)).toBe(0);
  expect(roughness(left, 220, 1, 1.05)).toBeLessThan(0.005);
  expect(clicksIn(right)).toEqual(clickTimes(3).map((time) => expect.closeTo(0.5 + time / 2, 2)));
});

test("sound reaches the file from the command line, the API, a batch, joined parts and a worker", async ({
  renderer,
  project,
}) => {
  const made = (url?: string) => readFileSync(renderer.project.path(url!.slice(1)));
  project.design("still", stillDesign(1));
  project.design("loop", counterDesign({ frames: 192, settings: "frameRate: 24, timeline: true" }));
  project.design(
    "player",
    counterDesign({
      frames: 192,
      settings: "frameRate: 24, timeline: true",
      setUp: 'new Audio("/static/tone.flac").play();',
    }),
  );
  project.write({
    "static/tone.flac": made(tone),
    "tone.flac": made(tone),
    "rows/a b.mp3": made(clicks),
    "rows/rows.csv": "size,Sound\n1,a b.mp3\n2,",
    "rows/bad.csv": "sound\na b.mp3\nrows.csv\ngone.wav",
  });
  const expectSeamless = (file: string) => {
    const [left, right] = decodeSound(project.path(file));
    expectClicks(right, clickTimes(8), file);
    // The parts meet at 4 s.
    expect(roughness(left, 220, 3.9, 4.1)).toBeLessThan(0.005);
    expect(peakOf(left, 3.997, 4.003)).toBeGreaterThan(0.45);
  };

  const flags = ["--sound", "tone.flac", "--out", "joined.mp4", "--concurrency", "2"];
  const { stderr } = await runCli(["render", "loop", ...flags], { cwd: project.root });
  expect(stderr).toContain("(192 frames, joined from 2 parts)");
  expectSeamless("joined.mp4");
  expect(readMark(decodeFrames(project.path("joined.mp4"), [100])[0]!)).toBe(100);

  const [api, farm] = await Promise.all([
    openProject(project.root, { concurrency: 1 }),
    Farm.start(),
  ]);
  const worker = await startWorker({ queue: farm.url, concurrency: 1 });
  try {
    const sound = new Blob([made(tone)]);
    const queued = await api.render("player", {
      out: project.path("queued.webm"),
      queue: farm.url,
    });
    expect(queued.parts).toBe(2);
    expectSeamless("queued.webm");

    const out = project.path("out/{row}.zip");
    await api.render("still", { data: project.path("rows/rows.csv"), out, sound, queue: farm.url });
    expectClicks(soundOf(project.path("out/1.zip"))[0], clickTimes(5));
    expect(peakOf(soundOf(project.path("out/2.zip"))[0], 0, 0.1)).toBeCloseTo(0.5, 2);

    await expect(
      api.render("still", { data: project.path("rows/bad.csv"), out }),
    ).rejects.toMatchObject({
      code: "usage",
      message: expect.stringMatching(
        /Row 2.*column "sound": "rows.csv" is not a sound.*\nRow 3.*There is no file/,
      ),
    });
  } finally {
    await Promise.all([api.close(), worker.close()]);
    await farm.stop();
  }
});
