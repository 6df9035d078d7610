import { expect, test } from "vitest";
import { Player } from "./player.ts";
import { FakeProject, LENGTH, LOOK, installFakeTime, wait } from "./testing/fake-sandbox.ts";

installFakeTime();

/** Stands in for Web Audio, with a clock that runs at half the wall clock's speed. */
class FakeSpeaker {
  isOn = true;
  isPlaying = false;
  starts = 0;
  length = LENGTH;
  #origin;

  play({ playhead }) {
    if (!this.isPlaying)
      [this.#origin, this.starts] = [performance.now() - 200 * playhead, this.starts + 1];
    this.isPlaying = true;
    return Math.floor((performance.now() - this.#origin) / 200) % this.length;
  }

  stop() {
    this.isPlaying = false;
  }
}

function open(options) {
  const project = new FakeProject(options);
  const { createSandbox } = project;
  const speaker = new FakeSpeaker();
  const sound = { player: speaker, adopt() {}, hear() {} };
  const player = new Player({ project, look: LOOK, createSandbox, sound, analyze: async () => {} });
  const shown = () => project.pictures.splice(0).map(({ frame }) => frame);
  return { project, player, speaker, shown, state: player.store.getState };
}

test("the playhead goes by the sound's clock, which an edit does not disturb", async () => {
  const { project, player, speaker, state } = open({ mode: "direct" });
  for (let level = 2; level < 12; level++) {
    await wait(200);
    player.setValues({ level });
  }
  await wait(100);
  expect([state().playhead, speaker.starts]).toEqual([10, 1]);
  expect(project.picture).toMatchObject({ frame: 10, level: 11 });
  player.pause();
  expect(speaker.isPlaying).toBe(false);
});

test.for(["direct", "replay"])(
  "%s: a slow design skips frames, and the sound plays on",
  async (mode) => {
    const { speaker, shown, state } = open({ mode, delaysMs: [500] });
    await wait(1000 + 3100);
    expect([state().playhead, speaker.starts]).toEqual([15, 1]);
    // In the time that a picture takes, the sound moves on by two and a half frames.
    const frames = shown().slice(1);
    const strides = frames.slice(1).map((frame, index) => frame - frames[index]);
    expect(new Set(strides)).toEqual(new Set([2, 3]));
    expect(state().slowRate).toBeCloseTo(2, 0);
  },
);

test("a sound that plays past an end that was not known comes back to the start", async () => {
  const { speaker, shown } = open({ mode: "direct", delaysMs: [500] });
  speaker.length = Infinity;
  await wait(8000);
  expect(shown().filter((frame) => frame === 0)).toHaveLength(2);
  expect(speaker.starts).toBe(2);
});

test("with the sound off, every frame is shown again", async () => {
  const { speaker, shown } = open({ mode: "direct", delaysMs: [500] });
  speaker.isOn = false;
  await wait(4100);
  expect(shown()).toEqual([0, 1, 2, 3, 4, 5]);
  expect(speaker.starts).toBe(0);
});
