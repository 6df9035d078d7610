import { expect, test } from "vitest";
import { readGrid } from "./table-input.ts";

const read = (text: string, name = "data.csv") => readGrid(new File([text], name));
const rowsOf = async (text: string, name?: string) => (await read(text, name)).grid.rows;

test.each([
  'City,Sales,Share\n"Köln, West",1234.5,0.25\nBonn,,0.5\n',
  "\uFEFFCity;Sales;Share\r\nKöln, West;1.234,5;25 %\r\n;;\r\nBonn;;50 %\r\n",
  "Report for May\n\nCity\tSales\tShare\nKöln, West\t$1,234.50\t25%\nBonn\t\t50%",
  'Report,,\nCity,Sales,Share,\n"Köln, West","1,234.5",.25,\nBonn,,.5,\n',
  '[{ "City": "Köln, West", "Sales": 1234.5, "Share": 0.25 }, { "City": "Bonn", "Share": 0.5 }]',
  '[{ "City": "Köln, West", "Sales": "1234.5", "Share": "0.25" }, { "City": "Bonn", "Share": "0.5" }]',
  'City,Sales,Share\n"Köln, West",１２３４．５,0.25\nBonn,,0.5\n',
])("%j is the same table", async (text) => {
  expect((await read(text)).grid).toEqual({
    columns: ["City", "Sales", "Share"],
    rows: [
      ["Köln, West", 1234.5, 0.25],
      ["Bonn", null, 0.5],
    ],
  });
});

test("codes, dates and times stay text", async () => {
  const text =
    "zip,phone,day,at,on,n\n01234,+4930123456,2027-05-14,19:30,TRUE,n/a\n90210,,14.05.2027,,FALSE,-3";
  expect(await rowsOf(text)).toEqual([
    ["01234", "+4930123456", "2027-05-14", "19:30", true, "n/a"],
    ["90210", "", "14.05.2027", "", false, -3],
  ]);
});

test("one column may hold commas", async () => {
  expect(await rowsOf("Value\n1,5\n2,25")).toEqual([[1.5], [2.25]]);
  expect(await rowsOf("Name\nLee, Ann\nRoy, Bo", "a.tsv")).toEqual([["Lee, Ann"], ["Roy, Bo"]]);
});

test("a number that could be two is read by its neighbours, or with a notice", async () => {
  expect(await read("a;b\n1.080;2,5")).toEqual({
    grid: { columns: ["a", "b"], rows: [[1080, 2.5]] },
    notices: [],
  });
  expect((await read("a,b\n1.080,2")).notices).toEqual([]);
  const { grid, notices } = await read('a,b\nx,"1,080"');
  expect(grid.rows).toEqual([["x", 1080]]);
  expect(notices[0]).toContain('column "b": "1,080" is ambiguous, and was read as 1080');
});

test("a row of totals gets a notice", async () => {
  expect((await read("a,b\nx,1\nTotal,1")).notices[0]).toContain(
    "Row 2 (line 3) looks like a total",
  );
});

test("every column gets a name of its own", async () => {
  expect((await read(",a,a,2020\nx,1,2,3")).grid.columns).toEqual(["Column 1", "a", "a 2", "2020"]);
  expect((await read("a,b\n")).grid).toEqual({ columns: ["a", "b"], rows: [] });
});

test.each([
  ["a,b\n1,#N/A", 'Row 1 (line 2), column "b": It holds the formula error #N/A'],
  ["a,b\n1,2\n1,2,3", "Row 2 (line 3): It has more cells"],
  ["", "The table has no rows"],
  [`a\n${"1\n".repeat(100_001)}`, "limit of 100,000 rows"],
])("case %# is refused with its cause", async (text, words) => {
  await expect(read(text)).rejects.toThrow(words);
});
