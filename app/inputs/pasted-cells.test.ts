import fc from "fast-check";
import { expect, test } from "vitest";
import { readInput } from "../../src/design/inputs/read-input.ts";
import { joinCells, splitCells } from "./clipboard-cells.ts";
import { pasteItems } from "./list/paste-items.ts";
import { hasHeader, HEADER, removeColumns, writeCells } from "./table/grid-edits.ts";

test("cells come back as they were copied", () => {
  const cell = fc.string({ unit: fc.constantFrom("a", '"', "\t", "\n", ","), minLength: 1 });
  const rows = fc.array(fc.array(cell, { minLength: 1, maxLength: 3 }), {
    minLength: 1,
    maxLength: 3,
  });
  fc.assert(
    fc.property(rows, (cells) => {
      expect(splitCells(`${joinCells(cells)}\r\n`)).toEqual(cells);
    }),
    { seed: 1 },
  );
  expect(splitCells('"Hi"\t5" nail\n\n\tb')).toEqual([['"Hi"', '5" nail'], [""], ["", "b"]]);
});

const acts = readInput("acts", {
  type: "list",
  of: { photo: { type: "image" }, name: { type: "text" }, fee: { type: "number", default: 9 } },
});
const act = (name: string, fee: unknown) => ({ photo: null, name, fee });

test("rows go over a list's items from the focused field on, and add more", () => {
  const pasted = pasteItems(acts, [act("A", 1), act("B", 2)], { item: 1, field: 2 }, [
    ["3"],
    ["many", "x"],
  ]);
  expect(pasted).toEqual({ items: [act("A", 1), act("B", 3), act("", "many")], leftOut: ["2"] });
});

test("a header says which column is which field", () => {
  const cells = [
    ["Fee", "Agent", "NAME"],
    ["€1,200.50", "x", "A"],
    ["", "y", "B"],
  ];
  expect(pasteItems(acts, [], { item: 0, field: 0 }, cells)).toEqual({
    items: [act("A", 1200.5), act("B", 9)],
    leftOut: ["Agent"],
  });
});

test("a row of cells is as many plain items", () => {
  const sizes = readInput("sizes", { type: "list", of: { type: "number" } });
  expect(pasteItems(sizes, [5], { item: 1, field: 0 }, [["1", "2"]]).items).toEqual([5, 1, 2]);
});

const grid = { columns: ["Zip", "Sales"], rows: [["01234", 5]] };

test("a block grows a table, and its cells take their column's kind", () => {
  expect(
    writeCells(grid, { row: 0, column: 0 }, [
      ["90210", "", "x"],
      ["", "2.5", "1"],
    ]),
  ).toEqual({
    columns: ["Zip", "Sales", "Column 3"],
    rows: [
      ["90210", null, "x"],
      ["", 2.5, 1],
    ],
  });
  expect(writeCells(grid, { row: HEADER, column: 1 }, [["Zip"]]).columns).toEqual(["Zip", "Zip 2"]);
  expect(removeColumns(grid, { top: 0, bottom: 0, left: 0, right: 0 })).toEqual({
    columns: ["Sales"],
    rows: [[5]],
  });
});

test("a whole table is told from a block by its header", () => {
  expect(
    hasHeader(grid, [
      ["City", "People"],
      ["Bonn", "3"],
    ]),
  ).toBe(true);
  expect(
    hasHeader(grid, [
      ["Köln", "2"],
      ["Bonn", "3"],
    ]),
  ).toBe(false);
});
