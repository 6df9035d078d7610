// Dates as people and spreadsheets write them. A date is a day of the calendar, in no time zone.

/** Whether `03/04/2027` starts with the day or with the month. */
export type DateOrder = "day" | "month";

type Parts = [year: string, month: string | number, day: string];

const LANGUAGES = "en de fr es it pt nl sv da nb fi pl cs hu ro tr ru uk el".split(" ");
const DAY_MS = 86_400_000;
/** The day that spreadsheets count from. */
const SERIAL_EPOCH_MS = Date.UTC(1899, 11, 30);
/** As in spreadsheets, two digits are a year from 1950 to 2049. */
const CENTURY_PIVOT = 50;
const TIME =
  /(t|[\s,]+(at\s+)?)\d\d?:\d\d(:\d\d([.,]\d+)?)?\s*([ap]\.?m\.?)?\s*(z|utc|gmt)?([+-]\d\d:?(\d\d)?)?$/;
/** Endings of ordinals, and the small words between a date's parts. */
const FILLERS = new Set("st nd rd th er o a the of de del den der le el г года r".split(" "));

let names: { months: Map<string, Set<number>>; weekdays: Set<string> } | undefined;

function plain(text: string): string {
  return text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase().trim();
}

function wordsOf(text: string): string[] {
  return text.match(/\p{L}+/gu) ?? [];
}

function calendarNames(): NonNullable<typeof names> {
  if (names) return names;
  const months = new Map<string, Set<number>>([["sept", new Set([9])]]);
  const weekdays = new Set(["tues", "thur", "thurs"]);
  for (const language of LANGUAGES) {
    for (const length of ["long", "short"] as const) {
      const options = { day: "numeric", month: length, weekday: length, timeZone: "UTC" } as const;
      const format = new Intl.DateTimeFormat(language, options);
      for (let month = 1; month <= 12; month++) {
        // Twelve dates that fall on every weekday.
        const parts = format.formatToParts(Date.UTC(2001, month - 1, 1));
        for (const { type, value } of parts) {
          for (const word of wordsOf(plain(value))) {
            if (type === "weekday") weekdays.add(word);
            if (type === "month") months.set(word, (months.get(word) ?? new Set()).add(month));
          }
        }
      }
    }
  }
  return (names = { months, weekdays });
}

function isoOf([year, month, day]: Parts): string | null {
  if (!/^(\d\d|\d{4})$/.test(year) || day.length > 2) return null;
  const century = year.length === 4 ? 0 : Number(year) < CENTURY_PIVOT ? 2000 : 1900;
  const numbers = [century + Number(year), Number(month), Number(day)] as const;
  const isLeap = numbers[0] % 4 === 0 && (numbers[0] % 100 !== 0 || numbers[0] % 400 === 0);
  const days = [31, isLeap ? 29 : 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31][numbers[1] - 1];
  if (!days || numbers[2] < 1 || numbers[2] > days || numbers[0] < 1) return null;
  return numbers.map((number, index) => String(number).padStart(index ? 2 : 4, "0")).join("-");
}

/** A spreadsheet's count of days, from 1 March 1900 on. */
export function dateOfSerial(serial: number): string {
  return new Date(SERIAL_EPOCH_MS + Math.floor(serial) * DAY_MS).toISOString().slice(0, 10);
}

function withMonthName(text: string, [first, second]: string[]): Parts[] {
  const { months, weekdays } = calendarNames();
  const words = wordsOf(text).filter((word) => !FILLERS.has(word));
  // "mar" is both March and a Tuesday, so a weekday is only dropped beside another word.
  const name = words.findLast((word) => months.has(word) && !weekdays.has(word)) ?? words.at(-1);
  if (words.some((word) => word !== name && !weekdays.has(word))) return [];
  return [...(months.get(name ?? "") ?? [])].map((month): Parts =>
    first!.length === 4 ? [first!, month, second!] : [second!, month, first!],
  );
}

function inNumbers(text: string, order: DateOrder | undefined): Parts[] {
  const match = /^(\d+)\s*([-/.年년 ])\s*(\d\d?)\s*(?:\2|[月월])\s*(\d+)[.日일]?$/.exec(text);
  if (!match) return [];
  const [a, mark, b, c] = match.slice(1) as [string, string, string, string];
  if (a.length === 4 || /[年년]/.test(mark)) return [[a, b, c]];
  const [dayFirst, monthFirst]: [Parts, Parts] = [
    [c, b, a],
    [c, a, b],
  ];
  // No country that writes dots puts the month first.
  const known = mark === "." ? "day" : order;
  const likely = known === "day" ? dayFirst : monthFirst;
  if (known && isoOf(likely)) return [likely];
  return [dayFirst, monthFirst, [a, b, c]];
}

function candidatesIn(text: string, order: DateOrder | undefined): Parts[] {
  const compact = /^(\d{4})(\d\d)(\d\d)$/.exec(text);
  if (compact) return [compact.slice(1) as Parts];
  const numbers = text.match(/\d+/g) ?? [];
  if (numbers.length === 2) return withMonthName(text, numbers);
  const [, weekday, rest] = /^(\p{L}+)[.,\s]+(.*)$/u.exec(text) ?? [];
  const hasWeekday = weekday !== undefined && calendarNames().weekdays.has(weekday);
  return inNumbers(hasWeekday ? rest! : text.normalize("NFC"), order);
}

/** Every date that the text may mean, as ISO dates. With more than one, it is ambiguous. */
export function readDates(written: string, order?: DateOrder): string[] {
  if (written.length > 100) return [];
  const text = plain(written)
    .replace(TIME, "")
    .replace(/[‐-―−]/g, "-");
  // A shorter number is more likely a year.
  if (/^\d{5}([.,]\d+)?$/.test(text)) return [dateOfSerial(Number.parseInt(text))];
  return [...new Set(candidatesIn(text, order).flatMap((parts) => isoOf(parts) ?? []))];
}

/** The order that a column's cells show, if some can be read in only one, and all in the same. */
export function orderShownBy(cells: string[]): DateOrder | undefined {
  const shown = new Set<DateOrder>();
  for (const cell of cells) {
    const [, first, second, year] = /^\s*(\d\d?)[-/](\d\d?)[-/](\d+)/.exec(cell) ?? [];
    if (Number(second) > 12 && Number(first) <= 12) shown.add("month");
    // With a short year, the first number may be that.
    if (Number(first) > 12 && year?.length === 4) shown.add("day");
  }
  return shown.size === 1 ? [...shown][0] : undefined;
}
