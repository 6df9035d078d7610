import { expect, test } from "vitest";
import type { Playing } from "../../design/sound/clip.ts";
import { HeardClips } from "./heard-clips.ts";

/** At four frames a second: each clip's start, end, time and volume. */
function clipsOf(frames: Partial<Playing>[][]) {
  const heard = new HeardClips(4);
  const usual = { source: "/static/a.mp3", time: 0, rate: 1, volume: 1, loop: false };
  frames.forEach((playing, frame) =>
    heard.add(
      frame,
      playing.map((each) => ({ ...usual, ...each })),
    ),
  );
  return heard.clips.map(({ start, end, time, volume }) => [start, end, time, volume]);
}

test("an element that plays on is one clip, until it pauses, jumps or changes its volume", () => {
  const frames = [
    [{ time: 0 }],
    [{ time: 0.25 }],
    [],
    [{ time: 0.5 }],
    [{ time: 3 }],
    [{ time: 3.25, volume: 0.5 }],
  ];
  expect(clipsOf(frames)).toEqual([
    [0, 0.5, 0, 1],
    [0.75, 1, 0.5, 1],
    [1, 1.25, 3, 1],
    [1.25, 1.5, 3.25, 0.5],
  ]);
});

test("two elements with one file are two clips", () => {
  const frames = [[{ time: 0 }], [{ time: 0 }, { time: 0.25 }], [{ time: 0.5 }, { time: 0.25 }]];
  expect(clipsOf(frames)).toEqual([
    [0, 0.75, 0, 1],
    [0.25, 0.75, 0, 1],
  ]);
});

test("a loop begins again between two frames, where its file ends", () => {
  const frames = [0, 0.25, 0.125].map((time) => [{ time, loop: true }]);
  expect(clipsOf(frames)).toEqual([
    [0, 0.375, 0, 1],
    [0.375, 0.75, 0, 1],
  ]);
});
