import { describe, expect, test } from "vitest";
import { PAGE_SAMPLES, SoundAnalyzer } from "./analysis.ts";
import type { Stereo } from "./clip.ts";
import { createSound } from "./create-sound.ts";
import { reachOf, resample } from "./resample.ts";
import { soundtrackLevel } from "./sound-meter.ts";
import { TimeStretcher } from "./time-stretch.ts";

type Signal = (seconds: number) => number;

const sine =
  (hertz: number, level = 1): Signal =>
  (t) =>
    level * Math.sin(2 * Math.PI * hertz * t);
const sampled = (signal: Signal, first: number, count: number, rate: number) =>
  Float32Array.from({ length: count }, (_, at) => signal((first + at) / rate));
const peak = (samples: Float32Array) =>
  samples.reduce((most, it) => Math.max(most, Math.abs(it)), 0);

function hiss(): () => number {
  let state = 1;
  return () => (state = (state * 48_271) % 0x7fffffff) / 0x40000000 - 1;
}

function analyze(signal: Signal, seconds: number, rate = 44_100) {
  const analyzer = new SoundAnalyzer(seconds, rate);
  for (let first = 0; first < seconds * rate; first += PAGE_SAMPLES) {
    analyzer.add(sampled((t) => (t < seconds ? signal(t) : 0), first, PAGE_SAMPLES, rate));
  }
  return analyzer.finish();
}

describe("beats", () => {
  const noise = hiss();
  const kick: Signal = (t) => sine(55, 0.7)(t % 0.5) * Math.exp(-12 * (t % 0.5));
  const pad: Signal = (t) => sine(220, 0.1)(t) + sine(277, 0.1)(t) + sine(330, 0.1)(t);
  const cases: [string, Signal, number[]][] = [
    ["silence", () => 0, []],
    ["a steady bass note", sine(60), [0]],
    ["a chord", pad, [0]],
    ["steady noise", () => noise() * 0.3, [0]],
    ["notes that stop dead", (t) => (t % 0.5 < 0.213 ? sine(440)(t) : 0), [0, 15, 30, 45]],
    [
      "notes with no gap",
      (t) => sine([330, 440, 262, 392][Math.floor(t * 2)]!)(t),
      [0, 15, 30, 45],
    ],
    ["a drum over a chord", (t) => kick(t) + pad(t) + noise() * 0.01, [0, 15, 30, 45]],
    [
      "loud and soft clicks",
      (t) => (t % 0.4 < 0.002 ? noise() * (t < 1 ? 1 : 0.1) : 0),
      [0, 12, 24, 36, 48],
    ],
  ];
  test.each(cases)("of %s", (_, signal, frames) => {
    expect(createSound(analyze(signal, 2), 30).beats).toEqual(frames);
  });

  test.each([32_000, 48_000])("at %i Hz", (rate) => {
    expect(
      createSound(
        analyze((t) => (t < 0.5 ? 0 : kick(t)), 2, rate),
        60,
      ).beats,
    ).toEqual([30, 60, 90]);
  });
});

test("the loudest frame is 1 however quiet the sound, and a soundtrack's levels move with it", () => {
  const analysis = analyze((t) => sine(440, t < 1 ? 0.001 : t < 2 ? 0.004 : 0)(t), 3);
  const sound = createSound(analysis, 30);
  const levels = Array.from({ length: 90 }, (_, frame) => sound.level(frame));
  expect(Math.max(...levels)).toBe(1);
  expect([levels[15], levels[75]]).toEqual([expect.closeTo(0.25, 2), 0]);
  expect(sound.level(29.5)).toBeCloseTo((levels[29]! + levels[30]!) / 2);

  const level = soundtrackLevel(analysis, { file: "", start: 100, skip: 0.5, duration: 1 }, 30);
  expect([99, 105, 125, 130].map((frame) => level(frame).toFixed(2)).map(Number)).toEqual([
    0,
    0.25,
    expect.closeTo(1, 1),
    0,
  ]);
  expect(() => sound.level(0, [150, 30])).toThrow(
    "takes a band such as [30, 150], in Hz, not [150, 30]",
  );
  expect(() => sound.spectrum(0, 1.5)).toThrow("takes a whole count");
  expect(() => sound.level(NaN)).toThrow("takes a frame number first");
});

test.each([8000, 44_100, 96_000])("resampling from %i Hz keeps a tone to a thousandth", (rate) => {
  const [step, tone] = [rate / 48_000, sine(3000)];
  const output = resample(sampled(tone, 0, 4000, rate), reachOf(step), step, 1000);
  expect(
    peak(output.map((sample, at) => sample - tone((reachOf(step) + at * step) / rate))),
  ).toBeLessThan(0.001);
});

test("resampling leaves out what the lower rate cannot hold", () => {
  expect(peak(resample(sampled(sine(30_000), 0, 4000, 96_000), 100, 2, 1000))).toBeLessThan(0.001);
});

describe.each([0.5, 0.8, 1.5, 2])("at %f times the speed", (rate) => {
  function stretched(signal: Signal) {
    const stretcher = new TimeStretcher();
    const output = new Float32Array(48_000);
    for (let first = 0; first < output.length; first += 4000) {
      const stretch = { first, count: 4000, position: first * rate, rate };
      const needs = TimeStretcher.needs(stretch);
      const samples = sampled(signal, needs.first, needs.count, 48_000);
      output.set(
        stretcher.stretch(
          { first: needs.first, channels: [samples, samples] as Stereo },
          stretch,
        )[0],
        first,
      );
    }
    return output;
  }

  test("a tone keeps its pitch, with no seam", () => {
    const output = stretched(sine(220));
    const factor = 2 * Math.cos((2 * Math.PI * 220) / 48_000);
    const rest = output
      .slice(2)
      .map((sample, at) => sample - factor * output[at + 1]! + output[at]!);
    expect(peak(rest)).toBeLessThan(0.0001);
    expect(peak(output.subarray(24_000, 24_500))).toBeCloseTo(1, 2);
  });

  test("each click is heard once, at its moment", () => {
    const output = stretched((t) => (t > 0 && (t + 0.1) % 0.21 < 0.002 ? 1 : 0));
    const found = [...output.keys()].filter(
      (at) => output[at]! > 0.05 && !(output[at - 1]! > 0.05),
    );
    const times = Array.from(
      { length: Math.ceil((rate - 0.11) / 0.21) },
      (_, at) => (0.11 + at * 0.21) / rate,
    );
    expect(found.map((at) => at / 48_000)).toEqual(times.map((time) => expect.closeTo(time, 2.5)));
  });
});
