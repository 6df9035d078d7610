import type { TextFont } from "../../../design/drawing/text.ts";
import { textFontOf } from "../text-font.ts";
import type { TextCommand } from "./commands.ts";

/** A context's text properties. */
export interface Typography {
  font: TextFont;
  direction: "ltr" | "rtl";
  /** The share of a text's width that lies left of its anchor. */
  anchor: number;
  settings: TextCommand["settings"];
}

const SETTINGS = [
  "lang",
  "fontStretch",
  "fontVariantCaps",
  "fontKerning",
  "textRendering",
  "letterSpacing",
  "wordSpacing",
];
/** Chromium takes these from the canvas element. */
const INHERITED = ["font-variation-settings", "font-feature-settings"];
const MOST_FONTS = 500;

const fonts = new Map<string, TextFont>();
let parser: CSSStyleDeclaration | undefined;

function parseFont(css: string): (longhand: string) => string {
  const style = (parser ??= document.createElement("span").style);
  style.cssText = "";
  style.font = css;
  const values = new Map(Array.from(style, (name) => [name, style.getPropertyValue(name)]));
  return (name) => values.get(name) ?? "";
}

function toPixels(length: string, fontSize: number): string {
  const [, number = "0", unit = "px"] = /^([-+\d.e]+?)([a-z]+)$/.exec(length) ?? [];
  const inches = { in: 1, pt: 1 / 72, pc: 1 / 6, cm: 1 / 2.54, mm: 1 / 25.4 }[unit];
  const ems = { em: 1, rem: 1, ex: 0.5, ch: 0.5 }[unit];
  return `${Number(number) * (inches ? inches * 96 : ems ? ems * fontSize : 1)}px`;
}

/** `assigned` is the font as the design wrote it. The context leaves parts out when it is asked. */
function fontOf(resolved: string, assigned: string, own: Record<string, string>): TextFont {
  const [given, read] = [parseFont(assigned), parseFont(resolved)];
  const size = parseFloat(read("font-size"));
  const unlessNormal = (value = ""): string => (value === "normal" ? "" : value);
  const values: Record<string, string | undefined> = {
    ...own,
    "font-style": given("font-style"),
    "font-stretch": unlessNormal(own.fontStretch) || given("font-stretch") || given("font-width"),
    "font-variant-caps": unlessNormal(own.fontVariantCaps),
    "font-kerning": own.fontKerning,
    "font-variant-ligatures": own.textRendering === "optimizeSpeed" ? "none" : "",
    "letter-spacing": toPixels(own.letterSpacing ?? "", size),
    "word-spacing": toPixels(own.wordSpacing ?? "", size),
  };
  return textFontOf({ getPropertyValue: (name) => values[name] || read(name) }, own.lang);
}

export function readTypography(context: CanvasRenderingContext2D, assigned: string): Typography {
  const { canvas, font: resolved, textAlign } = context;
  const element = canvas instanceof HTMLElement && canvas.isConnected ? canvas : null;
  const style = element && getComputedStyle(element);
  const settings: Record<string, string> = { font: assigned.includes("px") ? assigned : resolved };
  for (const name of SETTINGS)
    if (name in context) settings[name] = String(Reflect.get(context, name));
  if (!settings.lang || settings.lang === "inherit")
    settings.lang = element?.closest("[lang]")?.getAttribute("lang") ?? "en";
  const inherited = INHERITED.map((name) => [name, style?.getPropertyValue(name) ?? ""] as const);
  const own = { ...settings, ...Object.fromEntries(inherited) };

  const key = JSON.stringify([resolved, own]);
  if (fonts.size >= MOST_FONTS) fonts.clear();
  const font = fonts.get(key) ?? fontOf(resolved, assigned, own);
  fonts.set(key, font);
  const asked = context.direction === "inherit" ? style?.direction : context.direction;
  const direction = asked === "rtl" ? "rtl" : "ltr";
  const start = Number(direction === "rtl");
  const anchor = { left: 0, center: 0.5, right: 1, start, end: 1 - start }[textAlign];
  return { font, direction, anchor, settings };
}

/** Where `fillText` or `strokeText` puts its text. Null where it draws nothing. */
export function placeText(
  context: CanvasRenderingContext2D,
  { font, direction, anchor, settings }: Typography,
  args: unknown[],
): Pick<TextCommand, "placed" | "squeeze" | "ink" | "settings"> | null {
  const text = String(args[0]).replace(/[\t-\r]/g, " ");
  const [x, y] = [Number(args[1]), Number(args[2])];
  const most = args[3] === undefined ? Number.MAX_VALUE : Number(args[3]);
  if (!text.trim() || !Number.isFinite(x + y + most) || most <= 0 || !(font.size > 0)) return null;
  const metrics = context.measureText(text);
  const { width, actualBoundingBoxLeft: left, actualBoundingBoxAscent: top } = metrics;
  const squeeze = width > most ? most / width : 1;
  // A faked bold, and a browser's rounding, reach a little further.
  const margin = font.size / 8;
  return {
    placed: {
      text: text.toWellFormed(),
      font,
      direction,
      x: x - anchor * width * squeeze,
      y: y - metrics.alphabeticBaseline,
      width,
    },
    squeeze,
    ink: {
      x: x - left * squeeze - margin,
      y: y - top - margin,
      width: (left + metrics.actualBoundingBoxRight) * squeeze + 2 * margin,
      height: top + metrics.actualBoundingBoxDescent + 2 * margin,
    },
    settings,
  };
}
