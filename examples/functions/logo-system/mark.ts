/** Each blade fits a circle of radius 1. */
export const BLADES = {
  Sail: "M0-1A1 1 0 0 1 0 1Z",
  Leaf: "M0-1A1.2 1.2 0 0 1 0 1A1.2 1.2 0 0 1 0-1Z",
  Fan: "M0 1L-.85-.25A1.07 1.07 0 0 1 .85-.25Z",
  Moon: "M0-1A1 1 0 0 1 0 1A1.6 1.6 0 0 0 0-1Z",
  Wedge: "M0-1L.55.83H-.55Z",
};

/** A mark is one blade, turned by `twist` degrees and repeated `count` times round a ring. */
export interface Rules {
  blade: keyof typeof BLADES;
  count: number;
  twist: number;
  /** At 1, the circles of neighbouring blades just touch. */
  weight: number;
}

function repeat({ count, twist, weight }: Rules, shape: string): string {
  const size = Math.sin(Math.PI / count) * weight;
  const placed = (_: unknown, index: number): string =>
    `<g transform="rotate(${(360 * index) / count}) scale(${100 / (1 + size)}) translate(0 -1) rotate(${twist}) scale(${size})">${shape}</g>`;
  return Array.from({ length: count }, placed).join("");
}

/** The mark, within a circle of radius 100 round the origin. */
export function mark(rules: Rules): string {
  return repeat(rules, `<path d="${BLADES[rules.blade]}"/>`);
}

/** The mark over the circles that it is built on. */
export function construction(rules: Rules): string {
  return `<g opacity=".16">${mark(rules)}</g>
    <g fill="none" stroke="currentColor" stroke-width=".5">
      <circle r="100"/><path d="M-112 0H112M0-112V112" stroke-dasharray="1 2"/>
      <g stroke-width=".012">${repeat(rules, `<circle r="1"/><path d="${BLADES[rules.blade]}"/>`)}</g>
    </g>`;
}
