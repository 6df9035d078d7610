import * as v from "valibot";
import { expect, test } from "vitest";
import { INPUT_TYPES } from "../design/inputs/input-types.ts";
import { readInput } from "../design/inputs/read-input.ts";
import { REPLIES } from "./requests.ts";

const receive = (spec) => v.parse(REPLIES.load.entries.inputs, [spec])[0];

test.each(INPUT_TYPES)("a %s input with no default reaches the host", (type) => {
  const spec = readInput(
    "thing",
    type === "list" ? { type, of: { day: { type: "date" } } } : { type },
  );
  expect(receive(spec)).toEqual(spec);
});

test("the host checks a type's own keys, and drops those of other types", () => {
  const spec = readInput("size", { type: "number", min: 1, step: 2 });
  expect(receive({ ...spec, multiple: true })).toEqual(spec);
  expect(() => receive({ ...spec, min: "1" })).toThrow(v.ValiError);
  expect(() => receive({ ...spec, type: "other" })).toThrow(v.ValiError);
});
