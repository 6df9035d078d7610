// Many small canvases in one picture, so that one export and one reading judge them all.
import { readFileSync, writeFileSync } from "node:fs";
import { PNG } from "pngjs";
import { expect, test } from "playwright/test";
import { decodePng } from "../support/media.ts";
import type { Picture } from "../support/media.ts";
import type { Files } from "../support/project.ts";
import type { Renderer } from "../support/renderer.ts";
import { checkPdf, ghostscript, librsvg, poppler, wrongShare } from "../support/vectors.ts";

/** By name: the body of an async function with `c`, a context, and `make(width, height)` for more. */
export type Cases = Record<string, string>;

export interface Sheet {
  cases: Cases;
  cell?: [width: number, height: number];
  /** Source at the top of the module, and at the start of the handler. */
  top?: string;
  setUp?: string;
  inputs?: string;
  beside?: Files;
  /** Cases that readers draw less exactly, such as tiles that they put on whole pixels. */
  rough?: string[];
}

const COLUMNS = 6;
const MOST_WRONG_IF_ROUGH = 0.06;
const CELL: [number, number] = [120, 90];

export function sheetDesign({ cases, cell = CELL, top = "", setUp = "", inputs = "" }: Sheet) {
  const bodies = Object.values(cases).map((body) => `async (c) => { ${body} }`);
  const columns = Math.min(COLUMNS, bodies.length);
  return `import engine from "framewright/canvas";
${top}
export const inputs = { ${inputs} };
export const settings = { engine };
const [W, H] = ${JSON.stringify(cell)};
const make = (width = W, height = H, settings) =>
  Object.assign(document.createElement("canvas"), { width, height }).getContext("2d", settings);
const box = (c, color, ...rect) => { c.fillStyle = color; c.fillRect(...rect); };
const disc = (c, color, x, y, r) => { c.fillStyle = color; c.beginPath(); c.arc(x, y, r, 0, 7); c.fill(); };
const load = async (src) => { const image = Object.assign(new Image(), { src }); await image.decode(); return image; };
export const handler = async ({ inputs, getCanvas, done }) => {
  const sheet = getCanvas(${columns} * W, ${Math.ceil(bodies.length / columns)} * H).getContext("2d");
  ${setUp}
  for (const [index, draw] of [${bodies.join(",\n")}].entries()) {
    const c = make();
    const shown = (await draw(c)) ?? c;
    sheet.drawImage(shown.canvas, (index % ${columns}) * W, Math.floor(index / ${columns}) * H);
  }
  done();
};`;
}

function cellOf(picture: Picture, index: number, [width, height]: [number, number]): Picture {
  const cell = new PNG({ width, height });
  const [left, top] = [(index % COLUMNS) * width, Math.floor(index / COLUMNS) * height];
  for (let y = 0; y < height; y++) {
    const start = ((top + y) * picture.width + left) * 4;
    cell.data.set(picture.data.subarray(start, start + width * 4), y * width * 4);
  }
  return cell;
}

function keep(name: string, { width, height, data }: Picture) {
  const png = Object.assign(new PNG({ width, height }), { data: Buffer.from(data) });
  writeFileSync(test.info().outputPath(`${name}.png`), PNG.sync.write(png));
}

/** Expects each case to look like our PNG in all three readers. Returns the PDF and its notices. */
export async function expectSheetLikePng(renderer: Renderer, sheet: Sheet, mostWrong = 0.008) {
  const { cases, cell = CELL, beside, rough = [] } = sheet;
  const design = renderer.add(sheetDesign(sheet), beside);
  const png = decodePng(readFileSync(await renderer.file(design, "png", { frame: 0 })));
  const svg = await renderer.file(design, "svg", { frame: 0, print: { text: "outlines" } });
  const pdf = await renderer.file(design, "pdf", { frame: 0 });
  checkPdf(pdf);
  const readings = {
    poppler: poppler(pdf)[0]!,
    ghostscript: ghostscript(pdf)[0]!,
    librsvg: librsvg(svg),
  };
  const wrong = Object.keys(cases).flatMap((name, index) => {
    const most = rough.includes(name) ? MOST_WRONG_IF_ROUGH : mostWrong;
    const faults = Object.entries(readings).flatMap(([reader, picture]) => {
      const share = wrongShare(cellOf(picture, index, cell), cellOf(png, index, cell));
      return share > most ? [`${(share * 100).toFixed(1)}% in ${reader}`] : [];
    });
    return faults.length > 0 ? [`${faults.join(", ")}: ${name}`] : [];
  });
  if (wrong.length > 0)
    for (const [name, picture] of Object.entries({ png, ...readings })) keep(name, picture);
  expect(wrong, `The pictures are in ${test.info().outputPath()}`).toEqual([]);
  return { pdf, design, notices: renderer.notices };
}
