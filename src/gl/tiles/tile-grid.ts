import { checkSize, choose } from "../device/checks.ts";
import type { Rectangle } from "../device/draw-state.ts";

/** A cell's place along the Hilbert curve through a square whose side is a power of two. */
function hilbertRank(column: number, row: number, side: number): number {
  let [x, y, rank] = [column, row, 0];
  for (let half = side / 2; half >= 1; half /= 2) {
    const [right, low] = [Number(x >= half), Number(y >= half)];
    rank += half * half * ((3 * right) ^ low);
    [x, y] = [x % half, y % half];
    if (!low) [x, y] = right ? [half - 1 - y, half - 1 - x] : [y, x];
  }
  return rank;
}

function zRank(column: number, row: number): number {
  return column + row === 0 ? 0 : (column & 1) + 2 * (row & 1) + 4 * zRank(column >> 1, row >> 1);
}

const ORDERS = {
  scanline: (column: number, row: number, side: number) => row * side + column,
  hilbert: hilbertRank,
  z: zRank,
} satisfies Record<string, typeof hilbertRank>;

export interface TileGridOptions {
  /** Of the picture. All sizes are in pixels. */
  width: number;
  height: number;
  tileWidth: number;
  tileHeight: number;
  /** Drawn around a tile and thrown away, for effects that read their neighbours. 0 by default. */
  padding?: number;
  /** Each starts at the top left. "scanline" by default. */
  order?: keyof typeof ORDERS;
}

export interface Tile {
  readonly column: number;
  /** From the top. */
  readonly row: number;
  /** Its share of the picture. */
  readonly area: Rectangle;
  /** What to draw: `area` with its padding, within the picture. */
  readonly padded: Rectangle;
}

/** Cuts a picture into tiles. Those at the right and at the bottom may be smaller. */
export function tileGrid(options: TileGridOptions): Tile[] {
  const { width, height, tileWidth, tileHeight, padding = 0, order = "scanline" } = options;
  checkSize("tileGrid", width, height, Infinity);
  checkSize("tileGrid", tileWidth, tileHeight, Infinity);
  if (!(Number.isInteger(padding) && padding >= 0)) {
    throw new RangeError(`tileGrid: the padding is ${padding}. Use a whole number from 0.`);
  }
  const rank = choose<typeof hilbertRank>("tileGrid", "order", ORDERS, order);
  const [columns, rows] = [Math.ceil(width / tileWidth), Math.ceil(height / tileHeight)];
  const side = 2 ** Math.ceil(Math.log2(Math.max(columns, rows)));
  const rectangle = (column: number, row: number, margin: number): Rectangle => {
    const left = Math.max(0, column * tileWidth - margin);
    const right = Math.min(width, (column + 1) * tileWidth + margin);
    const top = Math.min(height, height - row * tileHeight + margin);
    const bottom = Math.max(0, height - (row + 1) * tileHeight - margin);
    return [left, bottom, right - left, top - bottom];
  };
  return Array.from({ length: columns * rows }, (_, index): Tile => {
    const [column, row] = [index % columns, Math.floor(index / columns)];
    return {
      column,
      row,
      area: rectangle(column, row, 0),
      padded: rectangle(column, row, padding),
    };
  }).sort((a, b) => rank(a.column, a.row, side) - rank(b.column, b.row, side));
}
