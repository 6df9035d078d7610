import { expect, test } from "vitest";
import { Playback } from "./playback.ts";

function playing(loop = false) {
  const playback = new Playback();
  playback.duration = 2;
  playback.change(0, { isPlaying: true, loop });
  return playback;
}

test("it can be asked about any moment, in any order", () => {
  const playback = playing();
  expect([playback.timeAt(5), playback.hasEndedAt(5), playback.isPlayingAt(5)]).toEqual([
    2,
    true,
    false,
  ]);
  // As a pure design may do in every frame.
  playback.change(5, { rate: 1, loop: false });
  expect([playback.timeAt(0.5), playback.hasEndedAt(0.5), playback.isPlayingAt(0.5)]).toEqual([
    0.5,
    false,
    true,
  ]);
});

test("a loop of whole frames starts again on a frame, after any number of rounds", () => {
  const playback = playing(true);
  playback.duration = 7 / 30;
  for (let round = 1; round < 2000; round++)
    expect(playback.timeAt((round * 7 * 1000) / 30 / 1000)).toBeLessThan(1e-6);
});

test("a change of rate keeps the place, and a seek after the end does not play", () => {
  const playback = playing();
  playback.change(1, { rate: 0.5 });
  expect(playback.timeAt(2)).toBe(1.5);
  playback.seek(4, 0.25);
  expect([playback.timeAt(9), playback.isPlayingAt(9)]).toEqual([0.25, false]);
});
