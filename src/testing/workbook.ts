// Writes .xlsx files for tests, in the ways that spreadsheets and libraries do.
import { strToU8, zipSync } from "fflate";

/** Text goes to the shared strings. `xml` is a cell's content as it is, with its `type`. */
export type TestCell =
  | string
  | number
  | null
  | { value: number; format: string | number }
  | { xml: string; type?: string };

export interface TestSheet {
  name?: string;
  isHidden?: boolean;
  rows: TestCell[][];
  merged?: string[];
}

const RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const MAIN = `xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main" xmlns:r="${RELATIONS}"`;
const FIRST_OWN_FORMAT = 164;

function escape(text: string): string {
  return text.replace(/[<>&"]/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

function links(targets: [type: string, target: string][]): string {
  const each = targets.map(
    ([type, target], index) =>
      `<Relationship Id="rId${index}" Type="${RELATIONS}/${type}" Target="${target}"/>`,
  );
  return `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">${each.join("")}</Relationships>`;
}

export function workbookParts(sheets: TestSheet[], is1904 = false): Record<string, string> {
  const strings: string[] = [];
  const formats: (string | number)[] = [0];
  const cellXml = (cell: TestCell, address: string): string => {
    if (cell === null) return "";
    if (typeof cell === "string")
      return `<c r="${address}" t="s"><v>${strings.push(cell) - 1}</v></c>`;
    if (typeof cell === "number") return `<c r="${address}"><v>${cell}</v></c>`;
    if ("xml" in cell) return `<c r="${address}" t="${cell.type ?? "n"}">${cell.xml}</c>`;
    return `<c r="${address}" s="${formats.push(cell.format) - 1}"><v>${cell.value}</v></c>`;
  };
  const parts = sheets.map(({ rows, merged = [] }, index): [string, string] => {
    const lines = rows.map((cells, row) => {
      const xml = cells.map((cell, at) =>
        cellXml(cell, `${String.fromCharCode(65 + at)}${row + 1}`),
      );
      return `<row r="${row + 1}">${xml.join("")}</row>`;
    });
    const merges = merged.map((range) => `<mergeCell ref="${range}"/>`).join("");
    const body = `<sheetData>${lines.join("")}</sheetData><mergeCells>${merges}</mergeCells>`;
    return [`xl/worksheets/sheet${index + 1}.xml`, `<worksheet ${MAIN}>${body}</worksheet>`];
  });
  const idOf = (format: string | number, at: number): number =>
    typeof format === "number" ? format : FIRST_OWN_FORMAT + at;
  const codes = formats.map((format, at) =>
    typeof format === "number"
      ? ""
      : `<numFmt numFmtId="${idOf(format, at)}" formatCode="${escape(format)}"/>`,
  );
  const styles = formats.map((format, at) => `<xf numFmtId="${idOf(format, at)}"/>`);
  const names = sheets.map(
    ({ name = "Sheet1", isHidden }, index) =>
      `<sheet name="${escape(name)}" sheetId="${index + 1}" state="${isHidden ? "hidden" : "visible"}" r:id="rId${index}"/>`,
  );
  return {
    "_rels/.rels": links([["officeDocument", "xl/workbook.xml"]]),
    "xl/_rels/workbook.xml.rels": links([
      ...parts.map(([path]): [string, string] => ["worksheet", path.slice("xl/".length)]),
      ["sharedStrings", "/xl/sharedStrings.xml"],
      ["styles", "styles.xml"],
    ]),
    "xl/workbook.xml": `<workbook ${MAIN}><workbookPr date1904="${is1904}"/><sheets>${names.join("")}</sheets></workbook>`,
    "xl/styles.xml": `<styleSheet ${MAIN}><numFmts>${codes.join("")}</numFmts><cellStyleXfs><xf numFmtId="9"/></cellStyleXfs><cellXfs>${styles.join("")}</cellXfs></styleSheet>`,
    "xl/sharedStrings.xml": `<sst ${MAIN}>${strings.map((text) => `<si><t>${escape(text)}</t></si>`).join("")}</sst>`,
    ...Object.fromEntries(parts),
  };
}

export function zipOf(parts: Record<string, string>): Uint8Array<ArrayBuffer> {
  return zipSync(
    Object.fromEntries(Object.entries(parts).map(([path, text]) => [path, strToU8(text)])),
  );
}

export function workbook(sheets: TestSheet[], is1904 = false): Uint8Array<ArrayBuffer> {
  return zipOf(workbookParts(sheets, is1904));
}
