import { expect, test, vi } from "vitest";
import { Player } from "./player.ts";
import { FakeProject, LENGTH, LOOK, installFakeTime, wait } from "./testing/fake-sandbox.ts";

installFakeTime();

const speaker = vi.hoisted(() => ({ starts: 0, sinceMs: null }));

// Stands in for Web Audio, with a clock that runs at half the wall clock's speed.
vi.mock("./sound/lazy-sound.ts", () => ({
  LazySound: class {
    constructor(store) {
      let first = 0;
      Object.assign(speaker, { starts: 0, sinceMs: null });
      this.player = {
        get isOn() {
          return !store.getState().isMuted;
        },
        get isPlaying() {
          return speaker.sinceMs !== null;
        },
        play({ playhead }) {
          if (speaker.sinceMs === null) {
            [first, speaker.sinceMs] = [playhead, performance.now()];
            speaker.starts++;
          }
          return (first + Math.floor((performance.now() - speaker.sinceMs) / 200)) % LENGTH;
        },
        stop: () => (speaker.sinceMs = null),
      };
    }
    adopt() {}
    hear() {}
  },
}));

function open(options) {
  const project = new FakeProject(options);
  const { createSandbox } = project;
  const player = new Player({ project, look: LOOK, createSandbox, analyze: async () => {} });
  const shown = () => project.pictures.splice(0).map(({ frame }) => frame);
  return { project, player, shown, state: player.store.getState };
}

test("the playhead goes by the sound's clock, which an edit does not disturb", async () => {
  const { project, player, state } = open({ mode: "direct" });
  for (let level = 2; level < 12; level++) {
    await wait(200);
    player.setValues({ level });
  }
  await wait(100);
  expect([state().playhead, speaker.starts]).toEqual([10, 1]);
  expect(project.picture).toMatchObject({ frame: 10, level: 11 });
  player.pause();
  expect(speaker.sinceMs).toBeNull();
});

test.for(["direct", "replay"])("%s: a slow design skips frames, and the sound plays on", async (mode) => {
  const { shown, state } = open({ mode, delaysMs: [500] });
  await wait(1000 + 3100);
  expect([state().playhead, speaker.starts]).toEqual([15, 1]);
  expect(shown()).toEqual([0, 1, 3, 5, 8, 10].slice(0, 6));
  expect(state().slowRate).toBeCloseTo(2, 0);
});

test("when it is muted, every frame is shown again", async () => {
  const { player, shown } = open({ mode: "direct", delaysMs: [500] });
  player.setMuted(true);
  await wait(4100);
  expect(shown()).toEqual([0, 1, 2, 3, 4, 5]);
  expect(speaker.starts).toBe(0);
});
