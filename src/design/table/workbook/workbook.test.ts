import { describe, expect, test } from "vitest";
import { workbook, workbookParts, zipOf } from "../../../testing/workbook.ts";
import type { TestCell } from "../../../testing/workbook.ts";
import { readManifest } from "../../manifest/read-manifest.ts";
import { toProblem } from "../../problems/problem.ts";
import { describeFault, readBatch } from "../batch.ts";
import { openTableBytes } from "../table-file.ts";
import { readGrid } from "../table-input.ts";

const manifest = readManifest(
  {
    handler: () => {},
    settings: { engine: {} },
    inputs: {
      title: { type: "text" },
      share: { type: "number", min: 0, max: 1 },
      count: { type: "number" },
      day: { type: "date" },
    },
  },
  "canvas",
);

const batchOf = async (bytes: Uint8Array, sheet?: string) =>
  readBatch(await openTableBytes(bytes, sheet), manifest, "{row}.png");
const textsOf = async (bytes: Uint8Array, sheet?: string) =>
  (await batchOf(bytes, sheet)).rows.map(({ inputs }) => inputs.map(({ text }) => text));
const gridOf = async (bytes: Uint8Array<ArrayBuffer> | string) =>
  (await readGrid(new File([bytes], "data"))).grid;
const refusalOf = (reading: Promise<unknown>) =>
  reading.then(
    () => "It was not refused.",
    (error: unknown) => Object.values(toProblem(error)).join(" "),
  );

describe("a cell gives what the sheet's CSV holds", () => {
  test.each<[string, TestCell, string]>([
    ["shared text", "Zoë & <Ann> 🎈", "Zoë & <Ann> 🎈"],
    ["inline text", { type: "inlineStr", xml: "<is><t>a &amp; b &#x1F388;</t></is>" }, "a & b 🎈"],
    [
      "styled runs with a reading aid",
      {
        type: "inlineStr",
        xml: '<is><r><t>東</t></r><r><t xml:space="preserve"> 京</t></r><rPh><t>トウ</t></rPh></is>',
      },
      "東 京",
    ],
    ["a line break", "a_x000D_\nb", "a\nb"],
    ["a formula's number", { xml: "<f>0.1+0.2</f><v>0.30000000000000004</v>" }, "0.3"],
    ["a formula's text", { type: "str", xml: '<f>"a"&amp;"b"</f><v>ab</v>' }, "ab"],
    ["a boolean", { type: "b", xml: "<v>1</v>" }, "TRUE"],
    ["a long number", 123456789012, "123456789012"],
    ["zeros as text", "007", "007"],
    ["zeros by format", { value: 1234, format: "00000" }, "01234"],
    ["a percentage", { value: 0.125, format: 10 }, "12.50%"],
    ["money", { value: 1234.5, format: '#,##0.00\\ "€"' }, "1,234.50 €"],
    ["the region's date", { value: 46521, format: 14 }, "2027-05-14"],
    ["a spelt date", { value: 46521, format: "[$-409]d mmmm yyyy;@" }, "14 May 2027"],
    ["a date as ISO", { type: "d", xml: "<v>2027-05-14T00:00:00</v>" }, "2027-05-14"],
    ["a time", { value: 0.8125, format: 20 }, "19:30"],
  ])("%s", async (_, cell, shown) => {
    const book = workbook([{ rows: [["title"], [cell]] }]);
    expect(await textsOf(book)).toEqual([[shown]]);
    expect(await gridOf(book)).toEqual(await gridOf(`title\n"${shown}"\n`));
  });
});

test.each([
  [false, 46521],
  [true, 45059],
])("numbers and dates leave no doubt (1904: %s)", async (is1904, value) => {
  const row = [
    { value: 0.8125, format: 20 },
    { value: 0.5, format: 9 },
    { value: 1080, format: 3 },
    { value: value - 10, format: "d/m/yy" },
  ];
  const book = workbook([{ rows: [["title", "share", "count", "day"], row] }], is1904);
  expect(await textsOf(book)).toEqual([["19:30", "0.5", "1080", "2027-05-04"]]);
});

test("a merged title and empty rows and columns are passed over", async () => {
  const rows = [
    [null, "Spring", "Spring"],
    [],
    [null, "title", "count"],
    [null, "a", 1],
    [],
    [null, "b", 2],
  ];
  const book = workbook([{ rows, merged: ["B1:C1"] }]);
  expect(await textsOf(book)).toEqual([
    ["a", "1"],
    ["b", "2"],
  ]);
  expect(await gridOf(book)).toEqual({
    columns: ["title", "count"],
    rows: [
      ["a", 1],
      ["b", 2],
    ],
  });
});

test("the first sheet that is not hidden is read, or the one that is named", async () => {
  const sheet = (name: string) => ({ name, rows: [["title"], [name]] });
  const book = workbook([{ ...sheet("Lists"), isHidden: true }, sheet("R&D"), sheet("Day two")]);
  expect(await textsOf(book)).toEqual([["R&D"]]);
  expect((await batchOf(book)).notices).toEqual(['The sheet "R&D" was read, and not "Day two".']);
  expect(await textsOf(book, "day TWO")).toEqual([["Day two"]]);
  expect(await textsOf(book, "Lists")).toEqual([["Lists"]]);
  expect(await refusalOf(batchOf(book, "Day too"))).toContain('Did you mean "Day two"?');
  expect(await refusalOf(batchOf(Buffer.from("title\na"), "A"))).toContain("not a workbook");
});

test("prefixed names, and cells without addresses, are read", async () => {
  const parts = workbookParts([
    {
      rows: [
        ["title", "count"],
        ["a", 1],
      ],
    },
  ]);
  const path = "xl/worksheets/sheet1.xml";
  const xml = parts[path]!.replace(/ r="\w+"/g, "").replace(/<(\/?)(?=\w)/g, "<$1x:");
  expect(await textsOf(zipOf({ ...parts, [path]: xml }))).toEqual([["a", "1"]]);
});

test.each<[TestCell, string]>([
  [{ type: "e", xml: "<f>1/0</f><v>#DIV/0!</v>" }, "formula error #DIV/0!"],
  [{ xml: "<f>A1*2</f><v></v>" }, "no stored result"],
  [{ value: -5, format: 14 }, "cannot show"],
])("%j is named by its cell", async (cell, words) => {
  const book = workbook([{ rows: [["Title"], ["title", "count"], ["a", cell]] }]);
  const [row] = (await batchOf(book)).rows;
  for (const message of [describeFault(row!, row!.faults[0]!), await refusalOf(gridOf(book))]) {
    expect(message).toContain('column "count", cell B3');
    expect(message).toContain(words);
  }
});

describe("another file gets a message that says what to do", () => {
  const container = (stream: string) =>
    Buffer.concat([Buffer.from("d0cf11e0a1b11ae1", "hex"), Buffer.from(stream, "utf16le")]);
  const good = workbook([{ rows: [["title"], ["a"]] }]);
  test.each<[string, Uint8Array]>([
    ["an .xls workbook", container("Workbook")],
    ["has a password", container("EncryptedPackage")],
    ["a Numbers file", zipOf({ "Index/Document.iwa": "" })],
    ["an OpenDocument file", zipOf({ mimetype: "", "content.xml": "" })],
    ["a ZIP archive", zipOf({ "a.csv": "" })],
    ["a web page", Buffer.from("<html><table><tr><td>title")],
    ["cut off or damaged", good.subarray(0, good.length - 200)],
  ])("%s", async (words, bytes) => {
    const message = await refusalOf(batchOf(bytes));
    expect(message).toContain(words);
    expect(message).toMatch(/save it as .*xlsx/);
  });
});

test.each([
  [60 * 1024 * 1024, "more than the limit of 50 MB"],
  [10, "more than it states"],
])("a sheet that states %i bytes is refused", async (size, words) => {
  const book = Buffer.from(workbook([{ rows: [["title"], ["a"]] }]));
  // The unpacked size stands 22 bytes before the name in the archive's directory.
  book.writeUInt32LE(size, book.lastIndexOf("xl/worksheets/sheet1.xml") - 22);
  expect(await refusalOf(batchOf(book))).toContain(words);
});
