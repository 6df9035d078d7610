// A workbook stores a number and its format apart. A CSV holds what the cell shows.
import { format, getFormatDateInfo, isDateFormat } from "numfmt";
import { dateOfSerial } from "../../inputs/date-text.ts";
import { walkXml } from "./xml.ts";

const ISO_DATE = "yyyy-mm-dd";
/** From the epoch of 1900 to that of 1904. */
export const EPOCH_1904_DAYS = 1462;
/** 1 March 1900 and 31 December 9999. */
const CALENDAR = { first: 61, last: 2_958_465 };

/** The formats that have only a number. Those that follow the computer's region are ISO here. */
const BUILT_IN: Record<string, string> = {
  1: "0",
  2: "0.00",
  3: "#,##0",
  4: "#,##0.00",
  5: "$#,##0;($#,##0)",
  6: "$#,##0;($#,##0)",
  7: "$#,##0.00;($#,##0.00)",
  8: "$#,##0.00;($#,##0.00)",
  9: "0%",
  10: "0.00%",
  11: "0.00E+00",
  12: "# ?/?",
  13: "# ??/??",
  15: "d-mmm-yy",
  16: "d-mmm",
  17: "mmm-yy",
  18: "h:mm AM/PM",
  19: "h:mm:ss AM/PM",
  20: "h:mm",
  21: "h:mm:ss",
  22: `${ISO_DATE} hh:mm`,
  32: "h:mm",
  33: "h:mm:ss",
  37: "#,##0;(#,##0)",
  38: "#,##0;(#,##0)",
  39: "#,##0.00;(#,##0.00)",
  40: "#,##0.00;(#,##0.00)",
  45: "mm:ss",
  46: "[h]:mm:ss",
  47: "mm:ss.0",
  48: "##0.0E+0",
  ...Object.fromEntries(
    [14, 27, 28, 29, 30, 31, 36, 50, 51, 52, 53, 54, 57, 58].map((id) => [id, ISO_DATE]),
  ),
};

/** The format of each of a workbook's cell styles; undefined for "General". */
export function readFormats(styles: Uint8Array): (string | undefined)[] {
  const codes = new Map(Object.entries(BUILT_IN));
  const ids: string[] = [];
  let list = "";
  walkXml(styles, {
    open(name, attribute) {
      if (["numFmts", "cellXfs", "cellStyleXfs", "dxfs"].includes(name)) list = name;
      if (name === "xf" && list === "cellXfs") ids.push(attribute("numFmtId") ?? "0");
      if (name === "numFmt" && list === "numFmts")
        codes.set(attribute("numFmtId")!, attribute("formatCode") ?? "");
    },
  });
  return ids
    .map((id) => codes.get(id))
    .map((code) => (/^(general|@|)$/i.test(code ?? "") ? undefined : code));
}

/** What a cell shows, and the day that it holds if it is a date. It throws where it cannot be shown. */
export function showNumber(
  number: number,
  code: string | undefined,
  epochDays: number,
): { text: string; date?: string } {
  // Spreadsheets keep 15 digits, which hides the rounding error of 0.1 + 0.2.
  if (code === undefined) return { text: String(Number(number.toPrecision(15))) };
  const parts = isDateFormat(code) ? getFormatDateInfo(code) : null;
  const hasDate = parts !== null && (parts.year || parts.month || parts.day);
  const serial = hasDate ? number + epochDays : number;
  const text = format(code, serial, {
    nbsp: false,
    dateErrorThrows: true,
    dateSpanLarge: false,
  }).trim();
  const isDay = hasDate && serial >= CALENDAR.first && serial <= CALENDAR.last;
  // A time that rounds up to midnight is shown on the next day.
  return isDay ? { text, date: dateOfSerial(serial + 0.5 / 86_400) } : { text };
}
