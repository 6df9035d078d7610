import { existsSync, readFileSync } from "node:fs";
import { openProject, startWorker } from "../../src/node/index.ts";
import type { RenderOptions } from "../../src/node/index.ts";
import { Farm } from "../queue/farm.ts";
import { expect, test } from "../support/fixtures.ts";
import { solidPng } from "../support/media.ts";
import { checkPdf, CMYK_PROFILE, pdfFonts, pdfImages, pdfText } from "../support/vectors.ts";
import { CARD } from "./designs.ts";

test("a table becomes one PDF, here and on a worker, or is refused whole", async ({ project }) => {
  project.design("card", CARD);
  project.write({
    "guests.csv": "name,photo\nOne,red.png\nTwo,blue.png\nThree,copy.png\nFour,",
    "wrong.csv": "name,count\nOne,1\nTwo,10",
    "failing.csv": "name\nOne\nThrows",
    "long.csv": `name\n${"Many\n".repeat(10_001)}`,
    "red.png": solidPng("red"),
    "copy.png": solidPng("red"),
    "blue.png": solidPng("blue"),
  });
  const api = await openProject(project.root, { concurrency: 1 });
  const out = project.path("cards.pdf");
  const render = (table: string, options: RenderOptions = {}) =>
    api.render("card", { ...options, data: project.path(table), out });
  const farm = await Farm.start();
  try {
    const refusals: [string, RenderOptions, string, RegExp][] = [
      ["wrong.csv", {}, "usage", /1 of 2 rows cannot be used/],
      ["long.csv", {}, "usage", /10,001 pages; the limit is 10,000/],
      ["guests.csv", { profile: project.path("red.png") }, "usage", /it is a PNG image/],
      ["guests.csv", { profile: project.path("gone.icc") }, "usage", /There is no file/],
      ["failing.csv", {}, "design", /Row 2 \(line 3\): .*Not this one/],
    ];
    for (const [table, options, code, message] of refusals)
      await expect(render(table, options)).rejects.toMatchObject({
        code,
        message: expect.stringMatching(message),
      });
    expect(existsSync(out)).toBe(false);

    const profile = new Blob([readFileSync(CMYK_PROFILE)]);
    expect(await render("guests.csv", { profile })).toMatchObject({
      written: [out],
      pages: 4,
      notices: [],
    });
    checkPdf(out);
    expect(pdfText(out)).toEqual(["One", "Two", "Three", "Four"]);
    expect(pdfFonts(out)).toHaveLength(1);
    const [red, blue, copy] = pdfImages(out);
    expect([red.color, copy.object === red.object, blue.object === red.object]).toEqual([
      "cmyk",
      true,
      false,
    ]);

    const local = readFileSync(out);
    const worker = await startWorker({ queue: farm.url, concurrency: 1 });
    await render("guests.csv", { profile: CMYK_PROFILE, queue: farm.url }).finally(() =>
      worker.close(),
    );
    expect(readFileSync(out).equals(local)).toBe(true);
  } finally {
    await api.close();
    await farm.stop();
  }
});
