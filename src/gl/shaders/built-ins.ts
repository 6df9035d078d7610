import type { Stage } from "./assemble.ts";

// What the toolkit adds to every shader, for `PictureWindow` and `Readback`. All of it does nothing
// while its uniforms are zero.

const PREFIX = "framewright";
export const CLIP = `${PREFIX}Clip`;
export const ORIGIN = `${PREFIX}Origin`;
export const FIRST_ID = `${PREFIX}FirstId`;
const INSTANCE = `${PREFIX}Instance`;
const MAIN = `${PREFIX}Main`;

const COLOR_OUTPUT = /\bout\s+(?:\w+p\s+)?vec4\s+(\w+)\s*;/;

export function isBuiltIn(name: string): boolean {
  return name.startsWith(PREFIX);
}

function shiftPosition(hasId: boolean): string[] {
  return [
    `uniform vec4 ${CLIP};`,
    hasId ? `flat out int ${INSTANCE};` : "",
    `void ${MAIN}();`,
    `void main() { ${MAIN}(); ${hasId ? `${INSTANCE} = gl_InstanceID;` : ""}`,
    `  gl_Position.xy += gl_Position.xy * ${CLIP}.zw + gl_Position.w * ${CLIP}.xy; }`,
    `#define main ${MAIN}`,
  ];
}

/** Goes ahead of the user's code, so that a mistake at its end is still reported in it. */
export function prologue(stage: Stage, code: string, hasId: boolean): string[] {
  if (stage === "fragment") return [`uniform vec2 ${ORIGIN};`, hasId ? `#define main ${MAIN}` : ""];
  return /\bvoid\s+main\b/.test(code) && code.includes("gl_Position") ? shiftPosition(hasId) : [];
}

/** The user's code runs first, so what it discards cannot be picked. */
export function epilogue(stage: Stage, code: string, hasId: boolean): string[] {
  if (stage === "vertex" || !hasId) return [];
  const output = COLOR_OUTPUT.exec(code)?.[1] ?? "fragColor";
  const hit = `vec4(${FIRST_ID} + float(${INSTANCE}), gl_FragCoord.zw, 1)`;
  return [
    "#undef main",
    `uniform float ${FIRST_ID}; flat in int ${INSTANCE};`,
    `void main() { ${MAIN}(); if (${FIRST_ID} > 0.0) ${output} = ${hit}; }`,
  ];
}

/** Makes `gl_FragCoord` count from the corner of the picture, not of the tile. */
export function shiftFragCoord(source: string): string {
  return source.replace(/\bgl_FragCoord\b/g, `(gl_FragCoord + vec4(${ORIGIN}, 0, 0))`);
}
