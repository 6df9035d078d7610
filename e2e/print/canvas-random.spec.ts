// Other seeds: FRAMEWRIGHT_SEED=7 npx playwright test e2e/print/canvas-random.spec.ts
import fc from "fast-check";
import { test } from "../support/renderer.ts";
import { expectSheetLikePng } from "./canvas-sheet.ts";

const SEED = Number(process.env.FRAMEWRIGHT_SEED ?? 1);
const PROGRAMS = 48;

const between = (min: number, max: number, step = 1) =>
  fc.noBias(fc.integer({ min: min / step, max: max / step })).map((n) => +(n * step).toFixed(2));
const one = (words: string) => fc.constantFrom(...words.split(" ")).map((word) => `"${word}"`);
const list = (...parts: fc.Arbitrary<unknown>[]) =>
  fc.tuple(...parts).map((values) => values.join(", "));
const call = (name: string, ...parts: fc.Arbitrary<unknown>[]) =>
  list(...parts).map((args) => `c.${name}(${args});`);
const set = (name: string, value: fc.Arbitrary<unknown>) =>
  value.map((it) => `c.${name} = ${String(it)};`);
const several = (part: fc.Arbitrary<string>, minLength: number, maxLength: number) =>
  fc.array(part, { minLength, maxLength, size: "max" }).map((parts) => parts.join(" "));
const inTurn = (...parts: fc.Arbitrary<string>[]) => fc.tuple(...parts).map((it) => it.join(" "));

const point = list(between(-10, 130), between(-10, 100));
const rect = list(between(0, 100), between(0, 70), between(-40, 80), between(-40, 60));
const angle = between(-8, 8, 0.25);
const channel = between(0, 255);
const color = list(channel, channel, channel, fc.constantFrom(1, 1, 0.7, 0.4)).map(
  (channels) => `"rgba(${channels})"`,
);
const gradient = fc
  .tuple(
    fc.oneof(
      call("createLinearGradient", point, point),
      call("createRadialGradient", point, between(0, 20), point, between(30, 120)),
      call("createConicGradient", angle, point),
    ),
    several(
      list(between(0, 1, 0.25), color).map((stop) => `g.addColorStop(${stop});`),
      1,
      4,
    ),
  )
  .map(([make, stops]) => `(() => { const g = ${make} ${stops} return g; })()`);

const segment = fc.oneof(
  call("moveTo", point),
  call("lineTo", point),
  call("lineTo", point),
  call("quadraticCurveTo", point, point),
  call("bezierCurveTo", point, point, point),
  call("arc", point, between(10, 45), angle, angle, fc.boolean()),
  call("ellipse", point, between(15, 50), between(15, 40), angle, angle, angle, fc.boolean()),
  call("arcTo", point, point, between(8, 25)),
  call("rect", rect),
  call("roundRect", rect, between(0, 30)),
  call("closePath"),
);
const path = inTurn(call("beginPath"), several(segment, 2, 4));
const rule = one("nonzero evenodd");

const change = fc.oneof(
  set("fillStyle", fc.oneof(color, color, gradient)),
  set("fillStyle", color),
  set("strokeStyle", fc.oneof(color, color, gradient)),
  set("globalAlpha", between(0.5, 1, 0.25)),
  set("lineWidth", between(3, 9)),
  set("lineCap", one("butt round square")),
  set("lineJoin", one("miter round bevel")),
  call("translate", between(-20, 20, 0.5), between(-20, 20, 0.5)),
  call("rotate", between(-0.5, 0.5, 0.125)),
  call("scale", between(0.75, 1.5, 0.25), between(0.75, 1.5, 0.25)),
  call("setTransform", fc.constant("-1, 0.2, 0.1, 1, 120, -10")),
  call("resetTransform"),
  call("save"),
  call("restore"),
);
const paint = fc.oneof(
  inTurn(path, call("fill", rule)),
  inTurn(path, call("stroke")),
  inTurn(path, call("fill"), call("stroke")),
  call("fillRect", rect),
  call("strokeRect", rect),
  inTurn(
    set("font", fc.constant('"bold 40px sans-serif"')),
    call("fillText", one("Ag fit"), point),
  ),
);
const OPERATIONS =
  "multiply screen overlay darken lighten difference exclusion hard-light lighter xor copy " +
  "source-in source-out source-atop destination-over destination-in destination-out destination-atop";
const special = fc.oneof(
  set("globalCompositeOperation", one(OPERATIONS)),
  set("globalCompositeOperation", one(OPERATIONS)),
  inTurn(path, call("clip", rule)),
  call(
    "setLineDash",
    list(between(8, 20), between(8, 14)).map((lengths) => `[${lengths}]`),
  ),
  inTurn(
    set("shadowColor", color),
    set("shadowOffsetX", between(-9, 9)),
    set("shadowBlur", fc.constantFrom(0, 8)),
  ),
  set("filter", one("blur(2px) invert(1) opacity(0.5)")),
);
const step = fc.oneof(
  { weight: 5, arbitrary: inTurn(several(change, 1, 3), paint) },
  {
    weight: 3,
    arbitrary: inTurn(call("save"), several(special, 1, 2), several(paint, 1, 2), call("restore")),
  },
  {
    weight: 1,
    arbitrary: fc.oneof(call("clearRect", rect), call("drawImage", fc.constant("c.canvas"), point)),
  },
);
const program = inTurn(
  set("lineWidth", between(3, 6)),
  set("fillStyle", color),
  several(step, 4, 9),
);

test("random canvas calls look like the PNG in every reader", async ({ renderer }) => {
  const programs = fc.sample(program, { seed: SEED, numRuns: PROGRAMS });
  // Each is named by its calls, which is what a failure has to show.
  const cases = Object.fromEntries(programs.map((calls, index) => [`${index}: ${calls}`, calls]));
  await expectSheetLikePng(renderer, { cases }, 0.02);
});
