import { readFileSync } from "node:fs";
import { join } from "node:path";
import { readMark } from "../support/designs.ts";
import { solidPng } from "../support/media.ts";
import type { Picture } from "../support/media.ts";
import { EXAMPLES } from "../support/project.ts";

export interface DomDesign {
  /** The handler's body. */
  body: string;
  /** Source at the top of the module. */
  top?: string;
  /** Keys of `settings`, as source. */
  settings?: string;
  inputs?: string;
  size?: [width: number, height: number];
}

function design(imports: string, mark: string, given: DomDesign) {
  const { body, top = "", settings = "", inputs = "", size = [320, 64] } = given;
  return `${imports}
${top}
export const inputs = {
  width: { type: "number", default: ${size[0]} },
  height: { type: "number", default: ${size[1]} },
  ${inputs}
};
export const settings = { engine, ${settings} };
export const handler = async ({ inputs, frame, done, drawLoop }) => {
  ${body}
};
${mark}
`;
}

export const SVG_MARKS = `function marks(...numbers) {
  const cells = numbers.flatMap((number, row) => Array.from({ length: 20 }, (_, bit) =>
    \`<rect x="\${bit * 16}" y="\${row * 16}" width="16" height="16" fill="\${(number >> bit) & 1 ? "#fff" : "#000"}"/>\`));
  return \`<svg width="320" height="64">\${cells.join("")}</svg>\`;
}`;

/** It has `marks(...numbers)`, which gives an SVG string that `readMark` reads, a row a number. */
export function svgDesign(given: DomDesign) {
  return design('import engine, { escapeXml } from "framewright/svg";', SVG_MARKS, given);
}

export const REACT_MARK = `function Mark({ number }) {
  const cell = (_, bit) => <i key={bit} style={{ width: 16, height: 16, background: (number >> bit) & 1 ? "#fff" : "#000" }} />;
  return <div style={{ display: "flex" }}>{Array.from({ length: 20 }, cell)}</div>;
}`;

/** It has React's hooks, and `<Mark number={n} />`, a row of HTML cells that `readMark` reads. */
export function reactDesign(given: DomDesign) {
  const imports = `import engine, { useDrawLoop } from "framewright/react";
import { useEffect, useLayoutEffect, useRef, useState } from "react";`;
  return design(imports, REACT_MARK, given);
}

const font = (name: string) => readFileSync(join(EXAMPLES, "static/fonts", `${name}.woff2`));

export const STATIC_FILES = {
  "static/anton.woff2": font("anton"),
  "static/serif.woff2": font("instrument-serif"),
  "static/italic.woff2": font("instrument-serif-italic"),
  "static/red.png": solidPng("red"),
  "static/blue.png": solidPng("blue"),
  "static/sprite.svg":
    '<svg xmlns="http://www.w3.org/2000/svg"><linearGradient id="shade"><stop stop-color="gold"/><stop offset="1"/></linearGradient><path id="sail" d="M2 0L4 1 2 4Z"/><symbol id="kite" viewBox="0 0 4 4"><use href="#sail"/><path d="M2 0V4L0 1Z" fill="url(#shade)"/></symbol></svg>',
};

/** The pixels that differ by more than anti-aliasing does, in colour or in alpha. */
export function differingPixels(a: Picture, b: Picture) {
  if (a.width !== b.width || a.height !== b.height) {
    throw new Error(`Sizes differ: ${a.width}×${a.height} and ${b.width}×${b.height}`);
  }
  const level = ({ data }: Picture, at: number, channel: number) =>
    channel === 3 ? data[at + 3]! : (data[at + channel]! * data[at + 3]!) / 255;
  const isNear = (at: number, c: number) => Math.abs(level(a, at, c) - level(b, at, c)) <= 24;
  const pixels: { x: number; y: number }[] = [];
  for (let at = 0; at < a.data.length; at += 4) {
    if (isNear(at, 0) && isNear(at, 1) && isNear(at, 2) && isNear(at, 3)) continue;
    pixels.push({ x: (at / 4) % a.width, y: Math.floor(at / 4 / a.width) });
  }
  return pixels;
}

/** The numbers that each picture marks in its first `rows` rows. */
export function marksOf(pictures: Picture[], rows: number) {
  return pictures.map((picture) => times(rows, (row) => readMark(picture, row)));
}

export function times<Item>(count: number, make: (index: number) => Item) {
  return Array.from({ length: count }, (_, index) => make(index));
}
