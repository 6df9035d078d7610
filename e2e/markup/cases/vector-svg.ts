// SVG that has a vector form, though none of it is a plain shape.
import { FONTS } from "../pages.ts";
import type { CasePage } from "../pages.ts";
import { css } from "./parts.ts";

const square = (attributes: string) => `<rect x="10" y="10" width="60" height="60" ${attributes}/>`;
const text = (attributes: string, inside: string) =>
  `<text x="4" y="36" font-size="22" font-family="Book" ${attributes}>${inside}</text>`;
const STOPS = '<stop stop-color="red"/><stop offset="1" stop-color="blue" stop-opacity=".6"/>';
const LINE = 'fill="none" stroke="teal" stroke-width="6"';

export const VECTOR_SVG: CasePage = {
  isSvg: true,
  css: FONTS,
  cases: {
    "units and shares": '<rect x="10%" y="1em" width="15mm" height="50%" rx="20%" fill="teal"/>',
    "a share of a ring": `<circle cx="40" cy="40" r="28" ${LINE} pathLength="100" stroke-dasharray="70 100" transform="rotate(-90 40 40)"/>`,
    "dashes round a card": square(`rx="12" ${LINE} stroke-dasharray="14"`),
    arcs: `<path d="M10 40a20 12 30 1 1 40 9Q70 70 40 60T10 70z" ${LINE} stroke-linejoin="round"/>`,
    "a stroke under its fill": square(
      'fill="gold" stroke="teal" stroke-width="12" paint-order="stroke"',
    ),
    "faded parts": square(
      'fill="red" fill-opacity=".5" stroke="blue" stroke-opacity=".5" stroke-width="12" opacity=".8"',
    ),
    "colour from around":
      '<g color="teal" fill="currentColor"><rect width="30" height="30"/><rect x="40" width="30" height="30" color="red"/></g>',
    "a turned gradient": `<linearGradient id="turned" gradientTransform="rotate(60)" x2=".4" spreadMethod="repeat">${STOPS}</linearGradient>${square('fill="url(#turned)"')}`,
    "a focus": `<radialGradient id="focus" gradientUnits="userSpaceOnUse" cx="40" cy="40" r="40%" fx="25" fr="3">${STOPS}</radialGradient>${square('fill="url(#focus)"')}`,
    "a gradient in a stroke": `<linearGradient id="edge">${STOPS}</linearGradient>${square('fill="none" stroke="url(#edge)" stroke-width="9"')}`,
    "a paint that is not there": square('fill="url(#nothing) gold"'),
    hatching: `<pattern id="hatch" width="12" height="12" patternUnits="userSpaceOnUse" patternTransform="rotate(30)"><rect width="6" height="12" fill="teal"/></pattern>${square('fill="url(#hatch)"')}`,
    "a pattern by shares": `<pattern id="shares" width=".5" height=".25" viewBox="0 0 2 2"><circle cx="1" cy="1" r="1" fill="red"/></pattern>${square('fill="url(#shares)"')}`,
    "two shapes as a clip": `<clipPath id="two"><circle cx="30" cy="30" r="18"/><rect x="35" y="35" width="30" height="30"/></clipPath>${square('fill="teal" clip-path="url(#two)"')}`,
    "a clip through use": `<defs><circle id="disc" r="22"/></defs><clipPath id="used"><use href="#disc" x="40" y="30"/></clipPath>${square('fill="teal" clip-path="url(#used)"')}`,
    "a shape as clip": square('fill="teal" style="clip-path: circle(40%)"'),
    "a fading mask": `<linearGradient id="fade"><stop stop-color="#fff"/><stop offset="1"/></linearGradient><mask id="faded" maskContentUnits="objectBoundingBox"><rect width="1" height="1" fill="url(#fade)"/></mask>${square('fill="teal" mask="url(#faded)"')}`,
    "markers all along":
      '<marker id="dart" viewBox="0 0 8 8" refX="4" refY="4" markerWidth="6" markerHeight="6" orient="auto-start-reverse"><path d="M0 0L8 4 0 8Z" fill="red"/></marker><polyline points="14,60 30,16 50,60 66,20" fill="none" stroke="teal" stroke-width="2" style="marker: url(#dart)"/>',
    "uses within uses":
      css("§ .petal { fill: red } § use:nth-of-type(2) { fill: teal }") +
      '<defs><rect id="bar" width="30" height="9"/><g id="pair"><use href="#bar"/><circle class="petal" cx="9" cy="20" r="7"/></g></defs><use href="#pair" x="5" y="5"/><use href="#pair" transform="rotate(20)" x="50" y="20"/>',
    "a use of itself": '<g id="loop"><rect width="30" height="30"/><use href="#loop" x="40"/></g>',
    "turned about its middle": square(
      'fill="teal" style="transform-box: fill-box; transform-origin: center; rotate: 30deg; scale: 0.7"',
    ),
    "lines of spans": text(
      "",
      '\n  One <tspan fill="red" font-style="italic">two</tspan>\n  <tspan x="4" dy="1.2em" opacity=".5">three</tspan>\n',
    ),
    "spaced and centred": text(
      'dx="36" text-anchor="middle" dominant-baseline="central" letter-spacing="3"',
      "Wide",
    ),
    "outlined letters": text(
      'style="font: 40px Anton" fill="gold" stroke="navy" stroke-width="5" paint-order="stroke"',
      "Ag",
    ),
    "a gradient in letters": `<linearGradient id="ink">${STOPS}</linearGradient>${text('style="font: 36px Anton" fill="url(#ink)"', "Ink")}`,
    "underlined words": text('text-decoration="underline"', "Signed"),
    "round a circle":
      '<path id="ring" d="M14 40a26 26 0 1 1 52 0" fill="none"/><text font-family="Anton" font-size="14"><textPath href="#ring" startOffset="9">Round and round and round</textPath></text>',
    "small type made large":
      '<text transform="scale(20)" y="2" font-size="1.5" font-family="Anton">Big</text>',
    "right to left":
      '<text x="76" y="40" direction="rtl" font-size="18" font-family="sans-serif">שלום 12</text>',
    "turned HTML":
      '<g transform="rotate(20) scale(.8)"><foreignObject x="25" width="70" height="70"><div style="font: 20px Anton; background: gold; border-radius: 9px">Two words</div></foreignObject></g>',
  },
};
