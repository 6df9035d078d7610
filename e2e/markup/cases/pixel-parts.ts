// Parts that have no vector form, each among others that have one.
import { FONTS } from "../pages.ts";
import type { CasePage } from "../pages.ts";
import { block, css, div } from "./parts.ts";

const BLURRED = block("teal", "margin: 14px; filter: blur(2px)");
const svg = (inside: string) => `<svg width="80" height="80">${inside}</svg>`;
const SOFT = 'filter="blur(1px)"';

export const PIXEL_PARTS: CasePage = {
  css: FONTS,
  cases: {
    "between two boxes":
      block("gold", "position: absolute") +
      BLURRED +
      block("red", "position: relative; margin: -25px 30px"),
    "in a faded, turned clip": div(
      "margin: 9px; height: 44px; overflow: hidden; border-radius: 20px; opacity: 0.5; rotate: 20deg; background: gold",
      BLURRED,
    ),
    "in a mask": div("height: 60px; mask: linear-gradient(90deg, #000 20%, #0000 60%)", BLURRED),
    blended: div(
      "padding: 1px; background: gold",
      block("cyan", "margin: 14px; filter: blur(2px); mix-blend-mode: multiply"),
    ),
    "added to what is behind": div(
      "isolation: isolate",
      div("padding: 9px; background: navy", div("", block("red", "mix-blend-mode: plus-lighter"))),
    ),
    "in perspective": div(
      "padding: 20px; perspective: 60px; background: gold",
      block("teal", "rotate: y 50deg"),
    ),
    "a shadow on a scaled card": block(
      "gold",
      "margin: 25px; scale: 1.5; border-radius: 6px; box-shadow: 0 0 0 2px red, 2px 3px 5px #000",
    ),
    "a glow behind words": div(
      "font: 26px Anton; text-shadow: 0 0 4px red; background: gold",
      "Glow <i>on</i>",
    ),
    "upright letters": div(
      "writing-mode: vertical-rl; text-orientation: upright; font: 16px Anton; background: gold",
      "UP",
    ),
    "a marker of its own":
      css("@counter-style ticks { system: cyclic; symbols: '>' }") +
      '<ul style="margin: 0; font: 20px Anton; list-style: ticks"><li style="background: gold">a <b>b</b></ul>',
    "an outline over lines":
      '<span style="outline: 2px solid red; background: gold">One two three four</span>',
    "a generated filter":
      css("§ div::after { content: 'Blur'; filter: blur(1px); color: red }") +
      div("font: 20px Anton", "No "),
    "squircle corners": block(
      "teal",
      "margin: 9px; width: 60px; height: 60px; border-radius: 30px; corner-shape: squircle",
    ),
    "shapes in a row": svg(
      `<rect width="40" height="40" fill="gold"/><circle cx="30" cy="30" r="14" ${SOFT}/><circle cx="50" cy="50" r="14" fill="teal" ${SOFT}/><rect x="30" y="36" width="40" height="9" fill="red"/>`,
    ),
    "a filter in a pattern": svg(
      `<pattern id="soft-dots" width=".5" height=".5"><circle cx="15" cy="15" r="9" ${SOFT}/></pattern><rect width="60" height="60" fill="url(#soft-dots)"/>`,
    ),
    "a filter through use": svg(
      `<defs><linearGradient id="lit"><stop stop-color="red"/><stop offset="1"/></linearGradient><circle id="lamp" r="12" fill="url(#lit)" ${SOFT}/></defs><g transform="scale(2)"><use href="#lamp" x="20" y="20"/></g>`,
    ),
    "a filter in a file": '<img src="/static/soft.svg" width="80">',
    "an animation in a file": '<img src="/static/moving.svg" width="70">',
  },
};
