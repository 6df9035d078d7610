import { expect, test } from "vitest";
import { onPromptMove } from "./drag.ts";

test("a move is passed on once, and only the first of a display frame comes early", () => {
  const target = new EventTarget();
  const seen = [];
  onPromptMove(target, ({ type, clientX }) => seen.push(`${type} ${clientX}`), {});
  const send = (type, clientX) => {
    const event = Object.assign(new Event(type), { clientX, clientY: 0 });
    target.dispatchEvent(Object.defineProperty(event, "timeStamp", { value: clientX }));
  };
  const displayFrame = (early, last) => {
    for (const clientX of early) send("pointerrawupdate", clientX);
    send("pointermove", last);
    return seen.splice(0);
  };
  expect(displayFrame([1], 1)).toEqual(["pointerrawupdate 1"]);
  expect(displayFrame([2, 3, 4], 4)).toEqual(["pointerrawupdate 2", "pointermove 4"]);
  expect(displayFrame([], 5)).toEqual(["pointermove 5"]);
});
