// Reads one sheet's cells as the text that they show.
import { formatCount, LIMITS } from "../../limits.ts";
import { quote } from "../../problems/wording.ts";
import { isFilled, SAMPLE_ROWS } from "../header.ts";
import { assertRowCount, cellName, TABLE_LIMITS, tableError } from "../table.ts";
import type { CellFacts, Line } from "../table.ts";
import { showNumber } from "./number-formats.ts";
import { walkXml } from "./xml.ts";
import { damagedWorkbook } from "./zip.ts";

/** What all of a workbook's sheets share. */
export interface Shared {
  strings: string[];
  formats: (string | undefined)[];
  epochDays: number;
}

interface RawCell {
  column: number;
  type: string;
  style: number;
  value: string | undefined;
  formula: string | undefined;
}

type ReadCell = CellFacts & { text: string };

/** 1 January 1970, as a spreadsheet counts days. */
const UNIX_EPOCH_SERIAL = 25_569;

/** From 0. */
function columnOf(address: string): number {
  const letters = /^[A-Z]*/.exec(address.toUpperCase())![0].split("");
  return letters.reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1;
}

function lineOf(address: string): number {
  return Number(/\d*$/.exec(address)![0]);
}

/** What XML cannot hold is written as `_x000D_`. */
function unescape(text: string): string {
  return text
    .replace(/_x([\dA-F]{4})_/gi, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)))
    .replace(/\r+\n?/g, "\n");
}

export function readStrings(xml: Uint8Array): string[] {
  const strings: string[] = [];
  let [joined, isPhonetic] = ["", false];
  walkXml(xml, {
    open(name) {
      if (name === "si") joined = "";
      isPhonetic ||= name === "rPh";
    },
    close(name, text) {
      if (name === "t" && !isPhonetic) joined += text;
      if (name === "rPh") isPhonetic = false;
      if (name === "si") strings.push(unescape(joined));
    },
  });
  return strings;
}

function readNumber(
  number: number,
  raw: RawCell,
  code: string | undefined,
  epochDays: number,
): ReadCell {
  try {
    if (!Number.isFinite(number)) throw new RangeError();
    return { ...showNumber(number, code, epochDays), isNumber: true };
  } catch {
    const error = `It holds ${quote(raw.value)}, which its format ${quote(code ?? "General")} cannot show. Give it another in the spreadsheet.`;
    return { text: raw.value!, error };
  }
}

function readCell(raw: RawCell, { strings, formats, epochDays }: Shared): ReadCell {
  const { type, value, formula } = raw;
  const isEmptyText = value === "" && (type === "str" || type === "inlineStr");
  if (formula !== undefined && !value && !isEmptyText) {
    const error = `Its formula has no stored result. Open the workbook in a spreadsheet, and save it.`;
    return { text: `=${formula}`, error };
  }
  if (!value) return { text: "" };
  const code = formats[raw.style];
  switch (type) {
    case "s": {
      const text = strings[Number(value)];
      if (text === undefined) throw damagedWorkbook();
      return { text };
    }
    case "str":
    case "inlineStr":
      return { text: unescape(value) };
    case "b":
      return { text: /^(1|true)$/i.test(value) ? "TRUE" : "FALSE" };
    case "e":
      return {
        text: value,
        error: `It holds the formula error ${value}. Correct it in the spreadsheet.`,
      };
    case "d": {
      const iso = (/^\d\d:/.test(value) ? `1899-12-30T${value}` : value).replace(
        /(:[\d.]+)$/,
        "$1Z",
      );
      const serial = Date.parse(iso) / 86_400_000 + UNIX_EPOCH_SERIAL;
      return readNumber(serial, raw, code ?? "yyyy-mm-dd", 0);
    }
    default:
      return readNumber(Number(value), raw, code, epochDays);
  }
}

/** A merged cell shows its first cell alone, whatever the others still hold. */
function clearMerged(byLine: Map<number, Line>, range: string): void {
  const [first = "", last = first] = range.split(":");
  const [top, left, right] = [lineOf(first), columnOf(first), columnOf(last)];
  const bottom = Math.min(lineOf(last), top + TABLE_LIMITS.rows);
  for (let line = top; line <= bottom; line++) {
    const row = byLine.get(line);
    if (!row) continue;
    const from = line === top ? left + 1 : left;
    row.cells.fill("", from, right + 1);
    row.facts?.fill(undefined, from, right + 1);
  }
}

/** The rows that are not empty, and whether each formula's result is 0, as if it had never been worked out. */
export function readLines(xml: Uint8Array, shared: Shared): { lines: Line[]; isAllZero: boolean } {
  const byLine = new Map<number, Line>();
  const results = new Set<boolean>();
  let row: Required<Line> = { line: 0, cells: [], facts: [] };
  let cell: RawCell = { column: -1, type: "n", style: 0, value: undefined, formula: undefined };
  let [characters, isPhonetic] = [0, false];

  function addCell(): void {
    const { text, ...facts } = readCell(cell, shared);
    if (cell.formula !== undefined) results.add(cell.value === "0");
    if (!isFilled(text)) return;
    if (cell.column >= LIMITS.tableColumns) {
      throw tableError(
        `Cell ${cellName(cell.column, row.line)} is past the limit of ${formatCount(LIMITS.tableColumns)} columns.`,
        "Remove the columns that the design does not need.",
      );
    }
    // One long text may be shared by any number of cells.
    characters += text.length;
    assertUnpackedSize(characters);
    while (row.cells.length < cell.column) row.cells.push("");
    row.cells[cell.column] = text.trim();
    if (facts.isNumber || facts.error) row.facts[cell.column] = facts;
  }

  walkXml(xml, {
    open(name, attribute) {
      if (name === "c") {
        const address = attribute("r");
        const column = address ? columnOf(address) : cell.column + 1;
        const [type, style] = [attribute("t") ?? "n", Number(attribute("s") ?? 0)];
        cell = { column, type, style, value: undefined, formula: undefined };
      } else if (name === "row") {
        row = { line: Number(attribute("r") ?? row.line + 1), cells: [], facts: [] };
        cell.column = -1;
      } else if (name === "rPh") isPhonetic = true;
      else if (name === "mergeCell") clearMerged(byLine, attribute("ref") ?? "");
    },
    close(name, text) {
      if (name === "v") cell.value = text;
      else if (name === "c") addCell();
      else if (name === "f") cell.formula = text;
      else if (name === "t" && !isPhonetic) cell.value = (cell.value ?? "") + text;
      else if (name === "rPh") isPhonetic = false;
      else if (name === "row" && row.cells.length > 0) {
        byLine.set(row.line, row);
        if (byLine.size > TABLE_LIMITS.rows + SAMPLE_ROWS) assertRowCount(byLine.size);
      }
    },
  });
  const lines = [...byLine.values()].filter(({ cells }) => cells.some(isFilled));
  return { lines, isAllZero: results.has(true) && !results.has(false) };
}

export function assertUnpackedSize(bytes: number): void {
  if (bytes <= TABLE_LIMITS.bytes) return;
  throw tableError(
    `The workbook unpacks to more than the limit of ${TABLE_LIMITS.bytes / 1024 / 1024} MB.`,
    'Save the sheet as "CSV UTF-8", which is smaller, or split it into several files.',
  );
}
