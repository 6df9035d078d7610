import { quote } from "../problems/wording.ts";
import { readDates } from "./date-text.ts";
import type { InputRules } from "./rules.ts";

/** The day of a `Date` in code: in UTC for `new Date("2027-05-14")`, else where it was made. */
export function dayOf(date: Date): string {
  if (Number.isNaN(date.getTime())) return String(date);
  const isUtc = date.toISOString().endsWith("T00:00:00.000Z");
  const shiftMs = isUtc ? 0 : date.getTimezoneOffset() * 60_000;
  return new Date(date.getTime() - shiftMs).toISOString().slice(0, 10);
}

function dateError(value: unknown): string | null {
  const dates = typeof value === "string" ? readDates(value) : [];
  if (dates[0] === value && dates.length === 1) return null;
  if (dates.length < 2) return `Must be a date such as 2027-05-14, not ${quote(value)}.`;
  return `${quote(value)} is ambiguous: it could be ${dates.join(" or ")}. Write the one that you mean in that form.`;
}

export const dateRules: InputRules = {
  keys: {},
  // The frame clock's own day. Today's would give another picture tomorrow.
  fallback: () => "2026-01-01",
  error: (_, value) => dateError(value),
  deliver: (_, value) => value,
  holds: "date",
  store: (written) => (written instanceof Date ? dayOf(written) : written),
  checkOption(value) {
    const error = dateError(value);
    return error ? [error, "Give dates in that form."] : null;
  },
  fromText(_, text) {
    const dates = readDates(text);
    return dates.length === 1 ? dates[0]! : text;
  },
  fromCell(_, cell, { dateOrder }) {
    const dates = readDates(cell, dateOrder);
    return dates.length === 1 ? { value: dates[0]! } : null;
  },
  readsAsText: (given) => typeof given === "number",
};
