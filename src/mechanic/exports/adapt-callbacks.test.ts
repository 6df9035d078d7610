import { expect, test } from "vitest";
import { adaptCallbacks } from "./adapt-callbacks.ts";

function adapted(key: string, source: string) {
  const inputs = {
    // oxlint-disable-next-line no-eval -- the function's source must reach the code as written
    title: { type: "text", [key]: globalThis.eval(`(${source})`) },
    length: { type: "number" },
    size: { type: "number", default: "large", options: { small: 1, large: 2 } },
  };
  return adaptCallbacks("title", inputs)[key] as ((...args: unknown[]) => unknown) | undefined;
}

const VALUES = { title: "Hello", length: 3, size: 2 };

test.each([
  "(values) => Object.values(values)[0]",
  "v => v.title",
  "(v) => v?.title",
  '(v) => v["title"]',
  "({ size, title }) => title",
  "function (all) { const { title } = all; return title; }",
])("%s validates all the values", (source) => {
  expect(adapted("validation", source)!("its own", VALUES)).toBe("Hello");
});

test.each([
  "(value) => value.length > 15",
  'v => (v[0] === " " ? "The title starts with a space" : null)',
  "({ name }) => name",
  "() => null",
])("%s validates the input's own value", (source) => {
  expect(adapted("validation", source)).toBeUndefined();
});

test("editable sees an option by its label", () => {
  expect(adapted("editable", "({ size }) => size")!(VALUES)).toBe("large");
});
