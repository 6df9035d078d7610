import { expect, test } from "vitest";
import { searchNames } from "./search.ts";

test("a search takes words in any order, whatever their case, accents and punctuation", () => {
  const names = ["kinetic-type", "Café_Menü", "type-specimen"];
  expect(searchNames(names, "")).toEqual(names);
  expect(searchNames(names, "TYPE kin")).toEqual(["kinetic-type"]);
  expect(searchNames(names, "cafe menu")).toEqual(["Café_Menü"]);
  expect(searchNames(names, "poster")).toEqual([]);
});
