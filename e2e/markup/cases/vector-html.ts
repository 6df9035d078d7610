// What posters, cards and badges are made of. All of it has a vector form.
import { FONTS } from "../pages.ts";
import type { CasePage } from "../pages.ts";
import { block, css, div, WORDS } from "./parts.ts";

const tile = (style: string, inside = "") =>
  div(`box-sizing: border-box; margin: 10px; height: 60px; ${style}`, inside);
const ramp = (image: string) => tile(`background: ${image}`);
const big = (style: string, text = "Ag") => div(`font: 40px Anton; ${style}`, text);
const small = (style: string, text = WORDS) => div(`font: 15px Book; ${style}`, text);
const table = (style: string, rows: string) =>
  `<table style="width: 76px; font: 12px Book; ${style}">${rows}</table>`;

export const VECTOR_HTML: CasePage = {
  css: FONTS,
  cases: {
    "to a corner": tile("height: 30px; background: linear-gradient(to top right, red, gold, blue)"),
    "hard stops": ramp("linear-gradient(70deg, red 30%, gold 0 60%, teal 0)"),
    "stops outside": ramp("linear-gradient(red -50%, blue calc(100% + 20px))"),
    "a hint": ramp("linear-gradient(90deg, red, 20%, blue)"),
    "a fade to clear": ramp("linear-gradient(red, transparent, #00f8)"),
    "new colours": ramp("linear-gradient(oklch(0.7 0.2 30), oklch(0.6 0.2 260))"),
    stripes: ramp("repeating-linear-gradient(45deg, teal 0 6px, gold 6px 14px)"),
    "an ellipse": ramp("radial-gradient(at 30% 20%, gold, teal)"),
    "a circle": ramp("radial-gradient(circle closest-side, gold 60%, #0000 62%)"),
    rings: ramp("repeating-radial-gradient(circle at 0 0, teal 4px 10px, gold 10px 18px)"),
    "a pie": ramp("conic-gradient(from 30deg at 40% 50%, red 25%, gold 0 70%, teal)"),
    "tiled dots": ramp("radial-gradient(teal 4px, #0000 5px) 2px 3px / 12px 12px"),
    "a row of images": ramp("url(/static/quarters.png) right 4px bottom 9px / 6px repeat-x"),
    "spaced images": ramp("url(/static/quarters.png) 0 0 / 26px space"),
    "the content box": tile(
      "padding: 9px; border: 3px solid; background: linear-gradient(red, blue) content-box",
    ),
    "four colours": tile("border: 9px solid; border-color: red gold teal navy"),
    "round and uneven": tile(
      "border: solid teal; border-width: 3px 12px 6px 0; border-top-color: red; border-radius: 24px",
    ),
    "a triangle": div("width: 0; border: 30px solid #0000; border-bottom-color: teal"),
    "a pill": tile("height: 26px; border: 2px solid navy; border-radius: 99px; background: gold"),
    "round dashes": tile("border: 3px dashed teal; border-radius: 14px"),
    dots: tile("border: 6px dotted teal"),
    "a clear border": tile("border: 9px solid #0006; background: gold"),
    "a gradient border": tile("border: 8px solid; border-image: linear-gradient(red, blue) 1"),
    "hard shadows": tile(
      "border-radius: 9px; background: gold; box-shadow: 5px 5px teal, 0 0 0 3px red, inset 6px 6px navy",
    ),
    "a round outline": tile("border-radius: 12px; outline: 4px solid teal; outline-offset: -9px"),
    "round overflow": tile("border: 4px solid; border-radius: 50%; overflow: hidden", block("red")),
    "out of a clip": div(
      "height: 20px; overflow: hidden",
      div("opacity: 0.6", block("gold") + block("teal", "position: absolute; top: 30px")),
    ),
    "behind its parent": tile(
      "position: relative; z-index: 0; background: gold",
      `Over${block("red", "position: absolute; top: 0; z-index: -1")}`,
    ),
    "nested turns": tile(
      "rotate: 15deg; background: gold",
      div(
        "transform-origin: 0 0; transform: translate(20%, 9px) scale(0.7); font: 30px Anton",
        "Turn",
      ),
    ),
    "inset with corners": tile("background: teal; clip-path: inset(4px 10% round 20px 4px)"),
    "an ellipse as clip": tile("background: teal; clip-path: ellipse(50% 30% at 40% 60%)"),
    "a path as clip": tile("background: teal; clip-path: path('M0 0H50A20 20 0 0 1 10 50Z')"),
    "for readers only": `Seen${div("position: absolute; clip: rect(0 0 0 0)", "Unseen")}`,
    "a highlight over lines": small(
      "",
      `<span style="padding: 0 6px; border: 1px solid; border-radius: 7px; background: linear-gradient(90deg, gold, cyan)">Five boxing wizards jump</span>`,
    ),
    "cloned highlights": small(
      "",
      `<span style="padding: 0 4px; background: gold; box-decoration-break: clone">Five boxing wizards jump</span>`,
    ),
    "an underline with descenders": big("font: 30px Book; text-decoration: underline", "gypsy"),
    "all three lines": big(
      "text-decoration: underline overline line-through red 3px; text-underline-offset: 5px",
    ),
    "hard text shadows": big("color: gold; text-shadow: 2px 2px red, 5px 5px navy"),
    "hollow letters": big("color: #0000; -webkit-text-stroke: 1.5px navy"),
    "a photo in letters": big(
      "background: url(/static/cat.jpg) center / cover text; color: #0000",
      "CAT",
    ),
    "upper case": small("text-transform: uppercase; letter-spacing: 0.1em", "Straße fine"),
    capitals: small("text-transform: capitalize", "it's o<b>ne</b> well-known"),
    "right and centre":
      small("text-align: right", "One two three") + small("text-align: center", "Four"),
    "a cut name": small(
      "white-space: nowrap; overflow: hidden; text-overflow: ellipsis",
      "Alexandra <b>Featherstone</b>",
    ),
    "a spine": small("writing-mode: vertical-rl; rotate: 180deg; font-size: 22px", "Spine"),
    "an Arabic word in two colours": div(
      "font: 26px sans-serif",
      'مر<span style="color: red">حب</span>ا',
    ),
    bullets:
      '<ul style="margin: 0; padding-left: 22px; font: 16px Book"><li>One<ul style="padding-left: 16px"><li>Two<ul style="padding-left: 16px"><li>3</ul></ul></ul>',
    "inside markers":
      '<ol style="margin: 0; padding: 0; list-style: inside lower-roman" reversed><li>a<li style="list-style-type: disc">b<li value="9">c</ol>',
    "nested counters":
      css(
        "§ div { counter-reset: n } § p { margin: 0 } § p::before { counter-increment: n; content: counters(n, '.') ' '; color: red }",
      ) + "<div><p>a</p><p>b</p><div><p>c</p></div></div>",
    "generated shapes":
      css(
        "§ div { position: relative; display: flex; gap: 4px; align-items: center; height: 60px } § div::before { content: ''; flex: 1; border-top: 3px solid red } § div::after { content: ''; position: absolute; inset: 50% 10% 0 50%; background: teal; rotate: 20deg }",
      ) + "<div>Mid</div>",
    "a ruled table":
      css(
        "§ td { border-bottom: 1px solid; padding: 3px } § tr:first-child { border-bottom: 3px solid red; background: gold }",
      ) +
      table(
        "border-collapse: collapse; border: 2px solid teal",
        "<tr><td colspan=2>A<tr><td>b<td rowspan=2>c<tr><td>d",
      ),
    "striped rows": table(
      "border-spacing: 4px",
      '<tr style="background: gold"><td>a<td>b<tr><td>c<td>d',
    ),
    "a styled button":
      '<button style="border: 0; border-radius: 9px; padding: 9px; background: gold; font: 20px Anton">Buy</button>',
    "an icon in a line": small(
      "color: teal",
      'Go <svg width="20" height="20" viewBox="0 0 2 2" style="rotate: 20deg; background: gold"><circle cx="1" cy="1" r=".7" fill="currentColor"/></svg> on',
    ),
    "a tinted icon": tile(
      "background: teal; mask: url(/static/styled.svg) center / contain no-repeat",
    ),
    "a file with a photo and text": '<img src="/static/with-photo.svg" width="76">',
    "a turned image":
      '<img src="/static/styled.svg" width="50" style="margin: 14px; rotate: 30deg">',
    "a logo that fits":
      '<img src="/static/styled.svg" style="width: 70px; height: 41px; object-fit: contain; object-position: right">',
  },
};
