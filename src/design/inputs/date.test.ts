import fc from "fast-check";
import { expect, test } from "vitest";
import { orderShownBy, readDates } from "./date-text.ts";
import { readInput } from "./read-input.ts";
import { valueFromData } from "./read-value.ts";
import { valueError } from "./values.ts";

const spec = readInput("day", { type: "date" });

test.each([
  "2027-05-14",
  " 2027/5/14 ",
  "20270514",
  "2027-05-14T23:30:00-08:00",
  "2027-05-14 00:00",
  "14/05/2027",
  "5/14/2027",
  "5/14/27",
  "14.5.2027",
  "14. 5. 2027",
  "14.05.27",
  "14 May 2027",
  "May 14th, 2027",
  "14-May-27",
  "Friday, 14 May 2027 at 7:30 PM",
  "Fri 14/05/2027",
  "14. Mai 2027",
  "14 de mayo de 2027",
  "2027-May-14",
  "2027年5月14日",
  "2027년 5월 14일",
  "46521",
  46521,
  46521.75,
])("%j is 14 May 2027", (given) => {
  expect(valueFromData(spec, given)).toBe("2027-05-14");
});

test.each([
  ["03/04/2027", "could be 2027-04-03 or 2027-03-04"],
  ["14/05/27", "could be 2027-05-14 or 2014-05-27"],
  ...[
    "2027-02-29",
    "2027-13-01",
    "31 April 2027",
    "May 2027",
    "14 May",
    "2027",
    "tomorrow",
    "",
  ].map((text) => [text, "Must be a date"]),
])("%j is refused", (text, words) => {
  expect(valueError(spec, valueFromData(spec, text))).toContain(words);
});

test("a column's other cells say whether the day comes first", () => {
  expect(readDates("03/04/2027", orderShownBy(["03/04/2027", "25/12/2027"]))).toEqual([
    "2027-04-03",
  ]);
  expect(readDates("3/4/27", orderShownBy(["3/4/27", "12/25/27"]))).toEqual(["2027-03-04"]);
  expect(orderShownBy(["25/12/2027", "12/25/2027"])).toBeUndefined();
});

test("a date that is spelt out in a language is read back", () => {
  const languages = fc.constantFrom(
    "en-US",
    "en-GB",
    "de",
    "fr",
    "es",
    "it",
    "pt",
    "nl",
    "sv",
    "pl",
    "ru",
  );
  const styles = fc.constantFrom("long", "full");
  fc.assert(
    fc.property(
      fc.integer({ min: 0, max: 30_000 }),
      languages,
      styles,
      (days, language, dateStyle) => {
        const date = new Date(days * 86_400_000);
        const text = date.toLocaleDateString(language, { dateStyle, timeZone: "UTC" });
        expect(readDates(text), text).toEqual([date.toISOString().slice(0, 10)]);
      },
    ),
    { seed: 1, numRuns: 300 },
  );
});
