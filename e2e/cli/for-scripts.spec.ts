import { readFileSync } from "node:fs";
import { runCli } from "../support/cli.ts";
import { canvasDesign, counterDesign, readMark } from "../support/designs.ts";
import { expect, test } from "../support/fixtures.ts";
import { decodePng } from "../support/media.ts";

test("list, check and render answer in JSON, and a contact sheet spans the design", async ({
  project,
}) => {
  project.design(
    "loop",
    counterDesign({ frames: 31, inputs: 'size: { type: "number", default: 3 }' }),
  );
  project.design("wrong", canvasDesign({ body: 'throw new Error("No ink");' }));
  const run = async (...args: string[]) => {
    const { status, stdout } = await runCli([...args, "--json"], { cwd: project.root });
    return { status, json: JSON.parse(stdout) };
  };

  expect(await run("list")).toMatchObject({
    status: 0,
    json: [{ name: "loop", inputs: [{ name: "size", default: 3 }] }, { name: "wrong" }],
  });
  const place = { file: "functions/wrong/index.js", line: 7 };
  expect(await run("check")).toMatchObject({
    status: 1,
    json: { ok: false, designs: [{ ok: true }, { name: "wrong", ok: false, problem: { place } }] },
  });
  expect(await run("render", "loop", "--out", "a.bmp")).toMatchObject({
    status: 2,
    json: { ok: false, error: { code: "usage" } },
  });
  expect(await run("render", "loop", "--contact-sheet=4", "--out=sheet.png")).toMatchObject({
    status: 0,
    json: { ok: true, out: "sheet.png", frames: 4, notices: [] },
  });
  // Four pictures of 320 × 64 px, one above the other, each with its label below.
  const sheet = decodePng(readFileSync(project.path("sheet.png")));
  const frames = [0, 1, 2, 3].map((row) =>
    readMark({ ...sheet, data: sheet.data.subarray(((12 + row * 98) * sheet.width + 12) * 4) }),
  );
  expect(frames).toEqual([0, 10, 20, 30]);
});
