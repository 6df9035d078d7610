import { pixelAt } from "./media.ts";
import type { Picture } from "./media.ts";

const BITS = 20;
const CELL_PX = 16;

/** Source of `mark(ctx, number, row)`, which draws a number as cells that survive video compression. */
export const MARK = `
function mark(ctx, number, row = 0) {
  for (let bit = 0; bit < ${BITS}; bit++) {
    ctx.fillStyle = (Math.round(number) >> bit) & 1 ? "#fff" : "#000";
    ctx.fillRect(bit * ${CELL_PX}, row * ${CELL_PX}, ${CELL_PX}, ${CELL_PX});
  }
}`;

export function readMark(picture: Picture, row = 0) {
  let number = 0;
  for (let bit = 0; bit < BITS; bit++) {
    const [, green] = pixelAt(picture, (bit + 0.5) * CELL_PX, (row + 0.5) * CELL_PX);
    if (green! > 128) number |= 1 << bit;
  }
  return number;
}

export interface CanvasDesign {
  /** The handler's body. It has `ctx`, a 320 × 64 canvas's context, and `mark`. */
  body: string;
  /** Keys of `settings`, as source. */
  settings?: string;
  inputs?: string;
  /** Source at the top of the module. */
  top?: string;
}

export function canvasDesign({ body, settings = "", inputs = "", top = "" }: CanvasDesign) {
  return `import engine from "framewright/canvas";
${top}
export const inputs = { ${inputs} };
export const settings = { engine, ${settings} };
export const handler = async ({ inputs, frame, done, drawLoop, getCanvas }) => {
  const ctx = getCanvas(${BITS * CELL_PX}, ${4 * CELL_PX}).getContext("2d");
  ${body}
};
${MARK}
`;
}

/** An animation that marks its frame number in row 0. `draw` runs on each frame, with `n`. */
export function counterDesign({
  frames = 24,
  draw = "",
  setUp = "",
  ...rest
}: Omit<CanvasDesign, "body"> & { frames?: number | string; draw?: string; setUp?: string } = {}) {
  const body = `${setUp}
  drawLoop(async (n) => {
    mark(ctx, n);
    ${draw}
    if (n >= ${frames}) done();
    else frame();
  });`;
  return canvasDesign({ ...rest, body });
}
