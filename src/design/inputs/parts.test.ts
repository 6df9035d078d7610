// The types whose values have parts: points, boxes, lists and tables.
import { describe, expect, test } from "vitest";
import { valueAt } from "../look/keyframes.ts";
import { readLookFile, writeLookFile } from "../look/look-file.ts";
import { withoutUploads } from "../look/look-link.ts";
import { readManifest } from "../manifest/read-manifest.ts";
import { readBatch } from "../table/batch.ts";
import { fileTextsIn } from "./item-files.ts";
import { readInput } from "./read-input.ts";
import { valueFromData } from "./read-value.ts";
import { valueError } from "./values.ts";

const [point, box, table] = ["point", "box", "table"].map((type) => readInput("it", { type }));
const ACTS = {
  type: "list",
  of: { name: { type: "text" }, day: { type: "date" }, photo: { type: "image" } },
  min: 1,
  max: 2,
};
const acts = readInput("acts", ACTS);
const errorOf = (spec, given) => valueError(spec, valueFromData(spec, given));

describe("a place", () => {
  test.each(
    [
      "0.2,0.8",
      " .2, .8 ",
      "0,2; 0,8",
      "20% 80%",
      "(0.2, 0.8)",
      '{"y":0.8,"x":0.2}',
      { x: 0.2, y: 0.8 },
      [0.2, 0.8],
    ].map((it) => [it]),
  )("may be written %j", (given) => expect(valueFromData(point!, given)).toBe("0.2,0.8"));

  test("is refused in pixels, or with the wrong count of numbers", () => {
    expect(errorOf(point, "200,0.5")).toContain("Its x must be from 0 to 1");
    expect(errorOf(point, "0.5")).toContain('such as "0.2,0.8"');
    expect(errorOf(box, "0.1,0.1,0.5")).toContain("x, y, width and height");
  });

  test("moves between keys", () => {
    const track = [
      { frame: 0, value: "0,0,0.2,0.2" },
      { frame: 10, value: "0.5,0.2,0.4,0.8" },
    ];
    expect(valueAt(box!, track, 5)).toBe("0.25,0.1,0.3,0.5");
  });
});

describe("a list", () => {
  test("reads each field as its input would, and fills in the others", () => {
    const stored = '[{"name":"7","day":"2027-05-14","photo":null}]';
    expect(valueFromData(acts, [{ name: 7, day: "14 May 2027" }])).toBe(stored);
    expect(valueFromData(acts, '[{ "name": "7", "day": 46521 },]')).toBe(stored);
    expect(acts.default).toBe('[{"name":"","day":"2026-01-01","photo":null}]');
  });

  test.each([
    ["Ann, Bo", "Must be a list in JSON"],
    ["[]", "needs at least 1"],
    ["[{},{},{}]", "takes at most 2"],
    [JSON.stringify(Array.from({ length: 1001 }, () => ({}))), "the limit is 1,000"],
    ['["Ann"]', "Item 1: Must be an object with name, day, photo"],
    ['[{},{"nane":"a"}]', 'Item 2: Has no "nane". Did you mean "name"?'],
    ['[{"day":"soon"}]', "Item 1, Day: Must be a date"],
  ])("case %# is refused with its item", (text, words) =>
    expect(errorOf(acts, text)).toContain(words),
  );

  test.each([
    [{}, "inputs.it.of: Must be an object"],
    [{ of: { a: { type: "txt" } } }, "inputs.it.of.a.type: Unknown input type"],
    [{ of: { type: "camera" } }, 'A list cannot hold "camera"'],
    [
      { of: { type: "number" }, default: [1, "many"] },
      "inputs.it.default: Item 2: Must be a number",
    ],
  ])("%j is a wrong definition", (keys, words) => {
    expect(() => readInput("it", { type: "list", ...keys })).toThrow(words);
  });

  test("keeps its uploads in a look's file, and out of a link", async () => {
    const look = {
      design: "a",
      keyframes: {},
      inputs: { acts: [{ photo: new File(["abc"], "a.png") }] },
    };
    const { inputs } = readLookFile(await writeLookFile(look));
    expect(await (inputs.acts as { photo: File }[])[0]!.photo.text()).toBe("abc");
    expect(withoutUploads(look).leftOut).toEqual(["acts"]);
  });

  test("names the files of its items", () => {
    const value = valueFromData(acts, [
      { name: "a.png", photo: "b.png" },
      { photo: "/static/c.png" },
    ]);
    expect(fileTextsIn(acts, value)).toEqual(["b.png", "/static/c.png"]);
  });
});

test("a table is rows, a URL or a file's text", () => {
  expect(valueFromData(table!, [{ a: 1 }, { b: "x" }])).toBe(
    '{"columns":["a","b"],"rows":[[1,null],[null,"x"]]}',
  );
  expect(errorOf(table, "/static/a.csv")).toBeNull();
  expect(errorOf(table, "a,b\n1,2")).toBeNull();
  expect(errorOf(table, "a.csv")).toContain("an object for each row");
  expect(
    errorOf(
      table,
      Array.from({ length: 100_001 }, () => ({})),
    ),
  ).toContain("the limit is 100,000");
});

test("a batch's cells hold them all", () => {
  const inputs = {
    at: { type: "point" },
    day: { type: "date" },
    tags: { type: "list", of: { type: "text" } },
    acts: ACTS,
  };
  const manifest = readManifest({ handler: () => {}, settings: { engine: {} }, inputs }, "canvas");
  const textsOf = (text: string) =>
    readBatch(Buffer.from(text), manifest, "{row}").rows.map((row) =>
      row.inputs.map((it) => it.text),
    );
  expect(
    textsOf('at,day,acts\n"0.2,0.8",03/04/2027,"[{""photo"":""a.png""}]"\n,25/12/2027,'),
  ).toEqual([["0.2,0.8", "2027-04-03", '[{"photo":"a.png"}]', "a.png"], ["2027-12-25"]]);
  expect(textsOf('[{ "tags": ["a", "b"], "at": { "x": 1, "y": 0 } }, { "tags": [] }]')).toEqual([
    ['["a","b"]', '{"x":1,"y":0}'],
    ["[]"],
  ]);
});
