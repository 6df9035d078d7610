import { expect, test } from "vitest";
import { ElementSounds } from "./element-sounds.ts";

const at = (time) => [{ source: "/static/a.mp4", time, rate: 1, volume: 1, loop: false }];

test("an element is expected to play on, until a frame reports a jump or silence", () => {
  const sounds = new ElementSounds();
  const spans = () => sounds.clips.map(({ start, end, time }) => [start, end, time]);
  const round = [
    [0, []],
    [0.5, at(2)],
    [0.75, at(2.25)],
    [1, at(0)],
    [1.5, []],
  ];
  const play = (reports) => reports.map(([seconds, playing]) => sounds.note(seconds, playing));
  expect(play(round)).toEqual([false, true, false, true, true]);
  expect(spans()).toEqual([
    [0.5, 1, 2],
    [1, 1.5, 0],
  ]);
  expect(play(round)).not.toContain(true);

  play([
    [0.75, at(2.25)],
    [1.25, at(2.75)],
    [1.75, at(3.25)],
  ]);
  expect(spans()).toEqual([[0.5, Infinity, 2]]);

  sounds.doubt();
  sounds.note(2, []);
  expect(spans()).toEqual([]);
});
