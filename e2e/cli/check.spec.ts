import { runCli } from "../support/cli.ts";
import { canvasDesign, counterDesign } from "../support/designs.ts";
import { expect, test } from "../support/fixtures.ts";

const COUNTS = { setUp: "let calls = 0;", draw: "mark(ctx, calls++, 1);" };

test("check reports length and purity, and passes designs that keep their word", async ({
  project,
}) => {
  project.design(
    "pure",
    counterDesign({
      frames: 96,
      settings: "frameRate: 24, timeline: true",
      draw: "mark(ctx, Math.random() * 999, 1);",
    }),
  );
  project.design("stateful", counterDesign(COUNTS));
  project.design("still", canvasDesign({ body: "done();" }));
  project.design("own", canvasDesign({ body: "frame(); frame(); done();" }));
  project.design(
    "endless",
    canvasDesign({ body: "drawLoop(() => frame());" }).replace("frame, done,", "frame,"),
  );
  const { status, stdout } = await runCli(["check", "--project", project.root]);
  expect(stdout.trim().split("\n")).toEqual([
    "ok    endless: endless (over 216,000 frames) at 60 fps; pure",
    "ok    own: 2 frames, 0.033 s at 60 fps; runs its own loop, so seeks replay",
    "ok    pure: 96 frames, 4.000 s at 24 fps; pure",
    "ok    stateful: 24 frames, 0.400 s at 60 fps; stateful, so seeks replay",
    "ok    still: a still",
    "5 checked, 0 with a problem",
  ]);
  expect(status).toBe(0);
});

test("check finds state however late or slight it is", async ({ project }) => {
  const settings = "timeline: true";
  const designs = {
    counter: COUNTS,
    trails: { draw: 'ctx.fillStyle = "#f008"; ctx.fillRect(n * 4, 40, 8, 8);' },
    "last-frame": {
      frames: 90,
      setUp: "let seen = false;",
      draw: "mark(ctx, +seen, 1); if (n === 88) seen = true;",
    },
    latch: { setUp: "let seen = false;", draw: "seen ||= n >= 10; mark(ctx, +seen, 1);" },
    timer: {
      setUp: "let rung = false; setTimeout(() => (rung = true), 100);",
      draw: "mark(ctx, +rung, 1);",
    },
  };
  for (const [name, design] of Object.entries(designs))
    project.design(name, counterDesign({ ...design, settings }));
  // Its last frame is taken while the callback is still at work, past the end of a time slice.
  const lingering = `let calls = 0, sum = 0;
    drawLoop(async (n) => {
      mark(ctx, calls++);
      frame();
      for (let i = 0; n === 1 && i < 3e8; i++) sum += i;
      for (let i = 0; i < 5; i++) await fetch("/static/empty.txt");
    });`;
  project.write({ "static/empty.txt": "" });
  project.design(
    "lingering",
    canvasDesign({ body: lingering, settings: 'timeline: { mode: "direct", frames: 2 }' }),
  );
  const { status, stdout } = await runCli(["check"], { cwd: project.root });
  for (const name of [...Object.keys(designs), "lingering"])
    expect(stdout).toMatch(new RegExp(`FAIL  ${name}: .*not pure: frame \\d+ differs`));
  expect(status).toBe(1);
});

test("check gives every kind of error its place and its fix, and goes on", async ({ project }) => {
  const still = (design: object) => canvasDesign({ body: "done();", ...design });
  const designs: Record<string, [string, RegExp]> = {
    "a-hang": [still({ top: "for (;;);" }), /no frame came for 3 s/],
    syntax: [still({ top: "const = 1;" }), /at functions\/syntax\/index.js:2:7/],
    import: [
      still({ top: 'import "absent-package";' }),
      /Cannot find "absent-package".\s+at functions\/import\/index.js:2:8[^]*?npm install absent-package/,
    ],
    export: [
      still({ top: 'import { nope } from "../../shared/ink.ts"; nope();' }),
      /"nope" is not exported.*\s+at functions\/export\/index.js:2:10/,
    ],
    helper: [
      still({ top: 'import { ink } from "../../shared/ink.ts";', body: "ink(1);" }),
      /Dry\s+at shared\/ink.ts:6:9/,
    ],
    rejected: [
      counterDesign({ draw: 'if (n === 5) Promise.reject(new Error("Late"));' }),
      /Late \(at frame 5\)\s+at functions\/rejected\/index.js:10:/,
    ],
    type: [
      still({ inputs: 'size: { type: "numbr" }' }),
      /inputs.size.type: Unknown input type "numbr".\s+at functions\/type\/index.js:3:33[^]*?Did you mean "number"/,
    ],
    setting: [
      still({ settings: "framerate: 24" }),
      /settings.framerate.*\s+at functions\/setting\/index.js:4:35[^]*?Did you mean "frameRate"/,
    ],
    rate: [
      still({ settings: "frameRate: 241" }),
      /settings.frameRate: Cannot be 241[^]*?limit of 240/,
    ],
    engine: ["export const handler = () => {};", /names no engine/],
  };
  project.write({
    "shared/ink.ts":
      "interface Pot {\n  level: number;\n}\n\nexport function ink(level: Pot['level']): void {\n  throw new Error('Dry');\n}",
  });
  for (const [name, [source]] of Object.entries(designs)) project.design(name, source);
  project.design("typed", "");
  project.write({ "functions/typed/index.ts": "interface A {\n  a: 1;\n}\n\nconst b: = 1;" });
  const { status, stdout } = await runCli(["check", "--timeout", "3"], { cwd: project.root });
  for (const [, message] of Object.values(designs)) expect.soft(stdout).toMatch(message);
  expect(stdout).toContain("at functions/typed/index.ts:5:10");
  expect(stdout).toContain("11 checked, 11 with a problem");
  expect(status).toBe(1);
});
