import { readFileSync } from "node:fs";
import { openProject } from "../../src/node/index.ts";
import type { RenderOptions } from "../../src/node/index.ts";
import { workbook } from "../../src/testing/workbook.ts";
import { canvasDesign, MARK, readMark } from "../support/designs.ts";
import { decodePng, solidPng } from "../support/media.ts";
import type { Picture } from "../support/media.ts";
import { linkPackage } from "../support/packages.ts";
import { expect, Renderer, test } from "../support/renderer.ts";

const marksOf = (picture: Picture) => [0, 1, 2, 3].map((row) => readMark(picture, row));

const CARD = canvasDesign({
  inputs: `at: { type: "point", default: { x: 0.1, y: 0.2 } },
    day: { type: "date", default: new Date(2027, 0, 2) },
    acts: { type: "list", of: {
      fee: { type: "number", validation: (fee) => (fee === 13 ? "Unlucky." : null) },
      photo: { type: "image" },
    } },
    data: { type: "table", default: "/static/sales.xlsx" }`,
  body: `let acts = 0;
    for (const { fee, photo } of inputs.acts) acts += fee + (photo ? 1000 * (await createImageBitmap(photo)).width : 0);
    const sales = inputs.data.reduce((sum, row) => sum + row.Sales, 0);
    [inputs.at.x * 1000 + inputs.at.y * 10, inputs.day.slice(5).replace("-", ""), acts, sales]
      .forEach((number, row) => mark(ctx, number, row));
    done();`,
});

test("values with parts come from flags, programs, looks and a workbook's rows", async ({
  project,
}) => {
  const sales = (name: string, ...numbers: number[]) => ({
    name,
    rows: [["Sales"], ...numbers.map((n) => [n])],
  });
  const rows = [
    ["at", "day", "acts", "data"],
    ["0.5,1", { value: 46521, format: 14 }, '[{"photo":"a.png"}]', "b.csv"],
  ];
  project.design("card", CARD);
  project.write({
    "static/sales.xlsx": workbook([sales("May", 1, 2), sales("June", 30, 40)]),
    "rows/all.xlsx": workbook([sales("Notes", 1), { name: "Rows", rows }]),
    "rows/a.png": solidPng("red"),
    "rows/b.csv": "Sales\n5\n6\n",
  });
  const api = await openProject(project.root, { concurrency: 1 });
  const marks = async (options: Omit<RenderOptions, "out">) =>
    marksOf(
      decodePng(Buffer.from((await api.render("card", { format: "png", ...options })).bytes)),
    );
  const photo = new Blob([new Uint8Array(solidPng("red"))], { type: "image/png" });
  const withPhoto = 1000 * decodePng(solidPng("red")).width;
  try {
    expect(await marks({})).toEqual([102, 102, 0, 3]);
    const input = [
      "at=0.3,0.4",
      "day=14 May 2027",
      `acts=${JSON.stringify([{ fee: 1, photo: project.path("rows/a.png") }, { fee: "2" }])}`,
      `data=${project.path("static/sales.xlsx")}`,
    ];
    expect(await marks({ input, sheet: "June" })).toEqual([304, 514, withPhoto + 3, 70]);
    const inputs = {
      at: { x: 1, y: 0 },
      day: "2027-12-31",
      acts: [{ fee: 7, photo }],
      data: [{ Sales: 9 }],
    };
    expect(await marks({ inputs })).toEqual([1000, 1231, withPhoto + 7, 9]);
    expect(await marks({ look: { inputs } })).toEqual([1000, 1231, withPhoto + 7, 9]);

    await api.render("card", {
      data: project.path("rows/all.xlsx"),
      sheet: "Rows",
      out: project.path("{row}.png"),
    });
    expect(marksOf(decodePng(readFileSync(project.path("1.png"))))).toEqual([
      510,
      514,
      withPhoto,
      11,
    ]);

    await expect(marks({ inputs: { acts: [{}, { fee: 13 }] } })).rejects.toThrow(
      "--input acts: Item 2, Fee: Unlucky.",
    );
    await expect(marks({ inputs: { acts: [{ photo: "gone.png" }] } })).rejects.toThrow(
      "There is no file gone.png",
    );
    await expect(marks({ sheet: "May" })).rejects.toThrow("--sheet needs a workbook");
  } finally {
    await api.close();
  }
});

test("a design that changes its rows does not change the next run's", async ({ renderer }) => {
  const inputs = `at: { type: "point" }, data: { type: "table", default: [{ n: 1 }] }`;
  const body = "mark(ctx, ++inputs.data[0].n); mark(ctx, inputs.at.x * 100, 1); done();";
  const keyframes = {
    at: [
      { frame: 0, value: { x: 0, y: 0 } },
      { frame: 2, value: "1,1" },
    ],
  };
  const frames = await renderer.video(renderer.add(canvasDesign({ inputs, body })), {
    look: { keyframes },
  });
  expect(frames.map((picture) => marksOf(picture).slice(0, 2))).toEqual([
    [2, 0],
    [2, 50],
    [2, 100],
  ]);
});

for (const major of [1, 2]) {
  test(`the mouse of a p5 ${major} sketch is its pointer input`, async ({ headlessBrowser }) => {
    const renderer = await Renderer.open(headlessBrowser);
    if (major === 2) linkPackage(renderer.project, "p5-2", "p5");
    const sketch = (draw: string) =>
      renderer.add(`import engine from "framewright/p5";
        export const settings = { engine, timeline: true };
        export const handler = ({ sketch, frame }) => {
          sketch.setup = () => sketch.createCanvas(400, 100);
          sketch.draw = () => {
            ${draw}.forEach((number, row) => mark(sketch.drawingContext, number, row));
            frame();
          };
        };
        ${MARK}`);
    try {
      const design = sketch("[sketch.mouseX, sketch.mouseY, sketch.pmouseX, sketch.movedX]");
      const look = {
        keyframes: {
          pointer: [
            { frame: 0, value: "0,0" },
            { frame: 4, value: "1,0.8" },
          ],
        },
      };
      for (const seek of ["direct", "replay"] as const)
        expect(marksOf(await renderer.png(design, { look, frame: 3, seek }))).toEqual([
          300, 60, 200, 100,
        ]);
      if (major === 2) return;
      const inputs = { pointer: "0.25,0.5" };
      expect(marksOf(await renderer.png(design, { inputs }))).toEqual([100, 50, 100, 0]);
      const deaf = sketch('const mouseX = "sketch.mouseY"; [mouseX.length]');
      await expect(renderer.png(deaf, { inputs })).rejects.toThrow('no input "pointer"');
    } finally {
      await renderer.close();
    }
  });
}
