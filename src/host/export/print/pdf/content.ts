import type { Area, Stroke } from "../../../../design/drawing/drawing.ts";
import type { Matrix, Rect } from "../../../../design/drawing/matrix.ts";
import { CLOSE, CUBIC, MOVE, operandCount } from "../../../../design/drawing/path.ts";
import type { Path } from "../../../../design/drawing/path.ts";
import { DEFAULT_MITER_LIMIT } from "../bounds.ts";
import { decimal, decimals } from "../space.ts";
import type { Space } from "../space.ts";
import { TextOutput } from "../text-output.ts";
import { link } from "./pdf-file.ts";
import type { Bytes, Ref } from "./pdf-file.ts";
import { EM } from "./pdf-fonts.ts";
import type { Character } from "./pdf-fonts.ts";

type ResourceKind = "ColorSpace" | "ExtGState" | "Font" | "Pattern" | "Shading" | "XObject";

/** The operators that last set each part of the graphics state. */
type State = Partial<Record<"fill" | "stroke" | "line" | "mixing", string>>;

const CAPS = { butt: 0, round: 1, square: 2 };
const JOINS = { miter: 0, round: 1, bevel: 2 };

export function boxOf({ x, y, width, height }: Rect): string {
  return `[${decimals([x, y, x + width, y + height], 6)}]`;
}

/** The operators of a page, a form or a pattern's tile, and the resources that they name. */
export class Content {
  space: Space;
  readonly #output = new TextOutput();
  readonly #resources = new Map<ResourceKind, Set<Ref>>();
  #state: State = {};

  constructor(space: Space) {
    this.space = space;
  }

  write(operators: string): void {
    this.#output.write(`${operators}\n`);
  }

  name(kind: ResourceKind, ref: Ref): string {
    this.#resources.set(kind, (this.#resources.get(kind) ?? new Set<Ref>()).add(ref));
    return `/R${ref}`;
  }

  has(part: keyof State): boolean {
    return this.#state[part] !== undefined;
  }

  set(part: keyof State, operators: string): void {
    if (this.#state[part] === operators) return;
    this.#state[part] = operators;
    this.write(operators);
  }

  /** Whatever `draw` sets, clips or transforms ends with it. */
  scoped(transform: Matrix | undefined, draw: () => void): void {
    const [outer, state] = [this.space, { ...this.#state }];
    const inner = outer.within(transform);
    if (!inner) return;
    this.write(transform ? `q ${outer.matrix(transform)} cm` : "q");
    this.space = inner;
    draw();
    this.write("Q");
    this.space = outer;
    this.#state = state;
  }

  /** `operator` paints it. */
  path(path: Path, operator: string): void {
    const { space } = this;
    for (let at = 0; at < path.length;) {
      const verb = path[at++];
      let text = "";
      for (const end = at + operandCount(verb); at < end; at++)
        text += `${space.number(path[at]!)} `;
      this.#output.write(
        text + (verb === MOVE ? "m\n" : verb === CUBIC ? "c\n" : verb === CLOSE ? "h\n" : "l\n"),
      );
    }
    this.write(operator);
  }

  clip({ path, isEvenOdd }: Area): void {
    this.path(path, isEvenOdd ? "W* n" : "W n");
  }

  line(stroke: Stroke): void {
    const { width, cap = "butt", join = "miter", dash: given = [], dashOffset = 0 } = stroke;
    // Poppler misreads the phase of an odd number of lengths.
    const dash = given.length % 2 ? [...given, ...given] : given;
    const miterLimit = Math.max(1, stroke.miterLimit ?? DEFAULT_MITER_LIMIT);
    const period = dash.reduce((sum, length) => sum + length, 0);
    // Ghostscript and Acrobat take no negative phase.
    const phase = ((dashOffset % period) + period) % period;
    const dashes = period > 1e-5 ? `[${decimals(dash, 6)}] ${decimal(phase, 6)}` : "[] 0";
    const style = `${CAPS[cap]} J ${JOINS[join]} j ${decimal(miterLimit)} M ${dashes} d`;
    this.set("line", `${decimal(width, this.space.scale > 100 ? 12 : 5)} w ${style}`);
  }

  /** `mode` is the text rendering mode: 0 fills, 1 strokes and 3 only lets it be found. */
  text(characters: Character[], size: number, mode: number): void {
    let last: Character | undefined;
    let penX = 0;
    let operators = `BT ${mode} Tr`;
    for (const character of characters) {
      const { font, code, x, y, angle, advance } = character;
      if (last && font === last.font && y === last.y && !angle && !last.angle) {
        const shift = Math.round(((penX - x) / size) * EM * 10) / 10;
        operators += shift ? `>${decimal(shift)}<${code}` : code;
        penX += ((advance - shift) * size) / EM;
      } else {
        const [cos, sin] = [Math.cos((angle * Math.PI) / 180), Math.sin((angle * Math.PI) / 180)];
        if (last) operators += ">]TJ";
        if (font !== last?.font) operators += ` ${this.name("Font", font)} ${decimal(size, 8)} Tf`;
        operators += `\n${this.space.matrix([cos, sin, sin, -cos, x, y])} Tm[<${code}`;
        penX = x + (advance * size) / EM;
      }
      last = character;
    }
    if (last) this.write(`${operators}>]TJ ET`);
  }

  get resources(): string {
    const kinds = [...this.#resources].map(
      ([kind, refs]) => `/${kind}<<${[...refs].map((ref) => `/R${ref} ${link(ref)}`).join("")}>>`,
    );
    return `/Resources<<${kinds.join("")}>>`;
  }

  take(): Bytes[] {
    return this.#output.take();
  }
}
