import { expect, test } from "vitest";
import { addressOf, designAt } from "./address.ts";

test.each(["poster", "two words", "50% #1?", "été", "%41"])("%s survives its address", (name) => {
  expect(designAt(new URL(addressOf(name), "http://localhost").hash)).toBe(name);
});

test.each(["", "#", "#/"])("%j names no design", (hash) => {
  expect(designAt(hash)).toBeNull();
});

test("a typed address may be badly encoded, or end in a slash", () => {
  expect(designAt("#/50%")).toBe("50%");
  expect(designAt("#/poster/")).toBe("poster");
});
