import fc from "fast-check";
import { expect, test, vi } from "vitest";
import {
  clock,
  DESIGNS,
  designOf,
  LENGTH,
  numbersOn,
  optionsFor,
  restorePageAfterwards,
} from "../testing/designs.ts";
import { PixelRatio } from "./pixel-ratio.ts";
import { Run } from "./run.ts";

restorePageAfterwards();

function start(design, edit = {}) {
  const run = new Run(optionsFor(design, edit), new PixelRatio(design), new Map());
  run.buffer.want(0);
  return run;
}

async function finish(run) {
  while (!run.isDone && !run.fault) await run.step();
  return Promise.all(Array.from({ length: run.frames }, (_, n) => numbersOn(run.buffer.take(n))));
}

test("any order of steps, jumps and abandoned runs shows the frames of a straight run", async () => {
  const straight = {};
  for (const seed of ["a", "b"]) straight[seed] = await finish(start(DESIGNS.pure(), { seed }));
  const life = fc.record({
    seed: fc.constantFrom("a", "b"),
    steps: fc.nat(LENGTH),
    jumps: fc.array(fc.nat(LENGTH + 1), { maxLength: 5 }),
  });
  const property = fc.asyncProperty(fc.array(life, { maxLength: 4 }), async (lives) => {
    for (const { seed, steps, jumps } of lives) {
      const run = start(DESIGNS.pure(), { seed });
      for (let step = 0; step <= steps; step++) await run.step();
      for (const frame of jumps) {
        expect(await run.jump(frame)).toBe(frame < LENGTH ? "frame" : "end");
        if (frame >= LENGTH) continue;
        expect(await numbersOn(run.buffer.take(frame))).toEqual(straight[seed][frame]);
      }
      // The next run starts while this step is under way.
      void run.step();
    }
  });
  await fc.assert(property, { seed: 13, numRuns: 40 });
});

test("random numbers depend on the seed and the frame", async () => {
  const numbers = new Set();
  for (const seed of ["42", "042"]) {
    for (const frame of await finish(start(DESIGNS.pure(), { seed }))) numbers.add(frame.at(-1));
  }
  expect(numbers.size).toBe(2 * LENGTH);
});

test("a tick runs timers, then animation frames, then the frame callback", async () => {
  const order = [];
  const design = designOf(({ drawLoop, show, done }) => {
    drawLoop((n) => {
      order.push(`frame ${n}`);
      if (n === 1) return done();
      clock().requestFrame((timeMs) => order.push(`animation frame at ${timeMs}`));
      for (const ms of [101, 100, 20]) clock().setTimer(() => order.push(`${ms} ms`), ms, false);
      show(n);
    });
  });
  await finish(start(design));
  expect(order).toEqual(["frame 0", "20 ms", "100 ms", "animation frame at 100", "frame 1"]);
});

test.for(["own loop", "plain loop"])("%s: time follows the frame", async (name) => {
  const times = (await finish(start(DESIGNS[name]()))).map(([, timeMs]) => timeMs);
  expect(times).toEqual(Array.from({ length: LENGTH }, (_, n) => n * 100));
});

const LOOPS = {
  timeout: function loop(draw) {
    draw();
    clock().setTimer(() => loop(draw), 0, false);
  },
  interval: (draw) => clock().setTimer(draw, 100, true),
  throttled: function loop(draw) {
    draw();
    clock().setTimer(() => clock().requestFrame(() => loop(draw)), 100, false);
  },
  async awaited(draw) {
    for (;;) {
      draw();
      await new Promise((resolve) => clock().requestFrame(resolve));
    }
  },
};

test.for(Object.keys(LOOPS))("a loop of the kind %s gives one frame a tick", async (name) => {
  let n = 0;
  const design = designOf(({ show, done }) =>
    LOOPS[name](() => (n++ < 4 ? show(clock().timeMs) : done())),
  );
  expect(await finish(start(design))).toEqual([[0], [100], [200], [300]]);
});

test("only a design whose frames are the calls of its drawLoop can jump", async () => {
  const twice = designOf(({ drawLoop, show }) => drawLoop((n) => [show(n), show(n)]));
  const answers = [];
  for (const design of [DESIGNS.pure(), DESIGNS["own loop"](), twice]) {
    const run = start(design);
    while (run.frames < 2) await run.step();
    answers.push(run.canJump);
  }
  expect(answers).toEqual([true, false, false]);
});

test("the first error is reported once, with its frame", async () => {
  const onFault = vi.fn();
  const design = designOf(({ drawLoop, show, fail }) => {
    drawLoop((n) => (n < 2 ? show(n) : [fail("First"), fail("Second"), show(n)]));
  });
  expect(await finish(start(design, { onFault }))).toEqual([[0], [1]]);
  expect(onFault.mock.calls).toMatchObject([[{ headline: "First", frame: 2 }]]);
});

test("a run that has ended cleans up, and its context does nothing", async () => {
  const [cleanUp, report] = [vi.fn(), vi.fn()];
  let context;
  const design = designOf((given) => {
    context = given;
    context.onDispose(cleanUp);
    context.drawLoop(() => {});
  });
  const run = start(design, { onFault: report, onLost: report, onCarryover: report });
  await run.step();
  run.dispose();
  context.show(1);
  context.fail("Late");
  context.restart({ headline: "Late" });
  context.mechanic.carryOver({ fileName: "late" });
  expect([run.frames, context.root.isConnected]).toEqual([0, false]);
  expect(cleanUp).toHaveBeenCalledOnce();
  expect(report).not.toHaveBeenCalled();
});

test("a design cannot change the inputs or the memory of the next run", async () => {
  const edit = { inputs: { list: [1] }, memory: { count: 1 } };
  const design = designOf(({ inputs, mechanic, show, done }) => {
    show(inputs.list.push(0), ++mechanic.memory.count);
    done();
  });
  for (const _ of [1, 2]) expect(await finish(start(design, edit))).toEqual([[2, 2]]);
});
