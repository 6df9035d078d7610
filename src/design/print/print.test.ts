import { describe, expect, test } from "vitest";
import { readManifest } from "../manifest/read-manifest.ts";
import { resolveOptions } from "../output/export-options.ts";
import type { ChosenOptions } from "../output/export-options.ts";
import { formatOf } from "../output/formats.ts";
import type { Format } from "../output/formats.ts";
import { cutOffNotice, layOutPage, sizeForPaper } from "./page-layout.ts";
import { formatLength, formatPaper, POINTS, readBleed, readPaper } from "./paper.ts";
import { resolvePrint } from "./print-options.ts";
import { assertCmykProfile } from "./profile.ts";

const manifestOf = (print?: unknown, inputs = {}) =>
  readManifest({ handler() {}, inputs, settings: { engine: {}, print } }, "canvas");

function setupOf(id: Format["id"], chosen: ChosenOptions, settings?: object) {
  const format = formatOf(id);
  return resolvePrint(format, resolveOptions(format, chosen), manifestOf(settings).print);
}

describe("paper", () => {
  test.each([
    ["A0", "841 × 1189 mm"],
    ["a4", "210 × 297 mm"],
    ["A6-landscape", "148 × 105 mm"],
    ["Letter landscape", "279.4 × 215.9 mm"],
    ["85x55mm", "85 × 55 mm"],
    ["85x55mm-portrait", "55 × 85 mm"],
    ["50 × 70 cm", "500 × 700 mm"],
    ["21,0cm x 29,7cm", "210 × 297 mm"],
    ['3.5x2"', "88.9 × 50.8 mm"],
  ])("%s is %s", (text, size) => expect(formatPaper(readPaper(text))).toBe(size));

  test.each([
    "",
    "A9",
    "85x55",
    "0x55mm",
    "-85x55mm",
    "85x55px",
    "9x9000cm",
    "1/0x2in",
    "constructor",
  ])("%j is refused", (text) =>
    expect(() => readPaper(text)).toThrow(`The paper cannot be "${text}".`),
  );

  test("a bleed needs its unit", () => {
    const lengths = ["3mm", "0.3 cm", "1/8in", "9pt", "0"].map((text) =>
      formatLength(readBleed(text)),
    );
    expect(lengths).toEqual(["3 mm", "3 mm", "3.2 mm", "3.2 mm", "0 mm"]);
    for (const text of ["3", "-3mm", "1 1/2in", "1/0in"])
      expect(() => readBleed(text)).toThrow("The bleed cannot be");
  });
});

describe("options", () => {
  test.each<[Format["id"], ChosenOptions, string]>([
    ["pdf", { print: { paper: "85x55mm", bleed: "6cm" } }, "too large for a paper of 85 × 55 mm"],
    ["pdf", { print: { dpi: 0 } }, "The dpi cannot be 0."],
    ["pdf", { print: { paper: "A4" }, scale: 2 }, "exclude each other"],
    ["svg", { print: { profile: "press.icc" } }, "SVG takes no profile."],
    ["webm", { print: { paper: "A4" } }, "WebM takes no paper."],
    ["png", { print: { marks: true } }, "needs a paper"],
  ])("%s with %j is refused", (id, chosen, message) => {
    expect(() => setupOf(id, chosen)).toThrow(message);
  });

  test("the design's settings are defaults", () => {
    const settings = { paper: "A5", bleed: "9pt", dpi: 150, profile: "/static/press.icc" };
    const paper = readPaper("A5");
    expect(setupOf("pdf", {}, settings)).toMatchObject({
      paper,
      bleed: 9,
      dpi: 150,
      profile: settings.profile,
    });
    expect(setupOf("png", { print: { dpi: 72 } }, settings)).toMatchObject({
      paper,
      dpi: 72,
      profile: null,
    });
    const without = { print: { paper: "none", profile: "none" } };
    expect(setupOf("pdf", without, settings)).toMatchObject({
      paper: null,
      bleed: 0,
      profile: null,
    });
    expect(setupOf("png", { scale: 1 }, settings)).toBeNull();
    expect(setupOf("webm", {}, settings)).toBeNull();
  });

  test.each([
    [{ paper: "A44" }, 'settings.print.paper: The paper cannot be "A44".'],
    [{ bleed: 3 }, "settings.print.bleed: The bleed cannot be"],
    [{ paper: "A6", bleed: "20cm" }, "settings.print.bleed: A bleed of 200 mm"],
    [{ dpi: "300" }, "settings.print.dpi"],
    [{ profile: "https://example.com/press.icc" }, "settings.print.profile"],
    [{ papr: "A4" }, "settings.print.papr: Unknown name."],
  ])("the settings %j are refused", (settings, message) => {
    expect(() => manifestOf(settings)).toThrow(message);
  });
});

describe("a page", () => {
  const [paper, bleed] = [readPaper("100x50mm"), 5 * POINTS.mm];

  test("has its marks outside the bleed, in line with the trim", () => {
    const { marks, trim, bleed: box } = layOutPage({ paper, bleed, scale: 1, marks: true }, paper);
    const edges = [trim.x, trim.x + trim.width, trim.y, trim.y + trim.height];
    expect(marks).toHaveLength(8);
    for (const { x, y, width, height } of marks) {
      const isBeside = x + width < box.x || x > box.x + box.width;
      expect(isBeside || y + height < box.y || y > box.y + box.height).toBe(true);
      expect(edges).toContainEqual(expect.closeTo(isBeside ? y + height / 2 : x + width / 2));
    }
  });

  test("sets a design's size where it may, and else says what is cut off", () => {
    const side = { type: "number", default: 1000 };
    const values = { width: 500, height: 1000 };
    const fit = (inputs: object) =>
      sizeForPaper(manifestOf(undefined, inputs), values, paper, bleed);
    const cutOff = (size: typeof values) =>
      cutOffNotice(layOutPage({ paper, bleed, scale: 1, marks: false }, size), size);

    expect(fit({ width: side, height: side })).toEqual({ width: 1000, height: 545 });
    expect(cutOff({ width: 1000, height: 545 })).toBeNull();
    expect(fit({ width: side, height: { ...side, min: 600 } })).toBeNull();
    expect(cutOff(values)).toContain("72.7% of its height is cut off: 80 mm each at the top");
  });
});

test("what is no CMYK profile is named for what it is", () => {
  const profile = (space: string, tag: string, length = 200) => {
    const bytes = Buffer.alloc(200);
    bytes.writeUInt32BE(200);
    bytes.write(`prtr${space}`, 12);
    bytes.write("acsp", 36);
    bytes.writeUInt32BE(1, 128);
    bytes.write(tag, 132);
    return () => assertCmykProfile("press.icc", bytes.subarray(0, length));
  };
  expect(profile("CMYK", "B2A0")).not.toThrow();
  expect(profile("RGB ", "B2A0")).toThrow(
    '"press.icc" is not a CMYK profile: it is a profile for RGB.',
  );
  expect(profile("CMYK", "A2B0")).toThrow("no table from colours to inks");
  expect(profile("CMYK", "B2A0", 100)).toThrow("cut off");
  expect(profile("CMYK", "B2A0", 0)).toThrow("it is empty");
  expect(() => assertCmykProfile("press.icc", Buffer.from("PK\x03\x04"))).toThrow("a ZIP archive");
});
