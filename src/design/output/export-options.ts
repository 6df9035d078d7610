import { formatColor, parseColor } from "../inputs/color.ts";
import { FORMATS } from "./formats.ts";
import type { Format } from "./formats.ts";
import { formatCount, LIMITS } from "../limits.ts";
import type { Size } from "../limits.ts";
import type { Capabilities } from "../manifest/manifest.ts";
import { checkPrintChoices } from "../print/print-options.ts";
import type { PrintChoices } from "../print/print-options.ts";
import { MisfitError, UsageError } from "../problems/problem.ts";
import { CODECS } from "./video-codecs.ts";
import type { CodecId, Quality } from "./video-codecs.ts";
import { quote } from "../problems/wording.ts";

export const DEFAULT_BACKGROUND = "#ffffff";

export interface ExportOptions {
  /** Pixels of the file for each pixel of the design. */
  scale: number;
  quality: Quality;
  /** Null for a format without codecs. */
  codec: CodecId | null;
  /** An opaque colour behind the picture; null keeps its alpha. */
  background: string | null;
  /** The file gets no audio track. Inputs still follow the sound. */
  mute: boolean;
  print: PrintChoices;
}

export type ChosenOptions = { [Name in keyof ExportOptions]?: ExportOptions[Name] | undefined };

/** Why this format and codec cannot keep the picture's alpha, or null. */
export function alphaLack(format: Format, codec: CodecId | null): string | null {
  if (format.alpha === "never") return `${format.label} has no transparency`;
  return !codec || CODECS[codec].hasAlpha ? null : `${CODECS[codec].label} has no transparency`;
}

/** "A, B and C", or "A, B or C". */
function list(names: string[], word: "and" | "or"): string {
  return [names.slice(0, -1).join(", "), names.at(-1)].filter(Boolean).join(` ${word} `);
}

function codecAdvice({ codecs }: Format): string {
  if (codecs) return `Use ${codecs.join(" or ")}.`;
  const names = FORMATS.filter((format) => format.codecs).map(({ label }) => label);
  return `Only ${list(names, "and")} have a codec.`;
}

function alphaAdvice(): string {
  const names = FORMATS.filter(
    ({ alpha, isVector }) => !isVector && (alpha === "on request" || alpha === "by default"),
  ).map(({ label, shortLabel = label, codecs }) => {
    const codec = codecs?.find((id) => CODECS[id].hasAlpha);
    return codec ? `${shortLabel} with ${CODECS[codec].label}` : shortLabel;
  });
  return `Use ${list(names, "or")}.`;
}

function readBackground(format: Format, text: string): string {
  if (format.alpha === "always") {
    throw new UsageError(`${format.label} takes no background.`, "Draw one in the design.");
  }
  const color = parseColor(text);
  if (color?.[3] === 1) return formatColor(color, "hex");
  throw new UsageError(
    `The background cannot be ${quote(text)}.`,
    "Give an opaque CSS colour, such as white or #102030.",
  );
}

/** Fills in the format's defaults, and refuses what it cannot do. */
export function resolveOptions(format: Format, chosen: ChosenOptions = {}): ExportOptions {
  const isClearByDefault = format.alpha === "by default" || format.alpha === "always";
  const {
    scale = 1,
    quality = "high",
    mute = false,
    background = isClearByDefault ? null : DEFAULT_BACKGROUND,
  } = chosen;
  const codec = chosen.codec ?? format.codecs?.[0] ?? null;
  if (!(scale > 0 && scale <= LIMITS.sidePx)) {
    throw new UsageError(`The scale cannot be ${scale}.`, "Give a number above 0, such as 2.");
  }
  if (codec && !format.codecs?.includes(codec)) {
    throw new UsageError(`${format.label} does not take the codec ${codec}.`, codecAdvice(format));
  }
  const lack = background === null && alphaLack(format, codec);
  if (lack) throw new UsageError(`${lack}.`, alphaAdvice());
  const print = checkPrintChoices(format, chosen.print ?? {}, chosen.scale);
  const behind = background === null ? null : readBackground(format, background);
  return { scale, quality, codec, background: behind, mute, print };
}

export function scaledSize({ width, height }: Size, scale: number): Size {
  return {
    width: Math.max(1, Math.round(width * scale)),
    height: Math.max(1, Math.round(height * scale)),
  };
}

/** Whether a picture past the GPU's limit is drawn in tiles. */
export function canTile(format: Format, { tiles = false }: Capabilities): boolean {
  return tiles && format.tileWriter !== undefined;
}

/** The limit that a file of this size is past, in words; else null. */
export function sizeLimit(
  format: Format,
  codec: CodecId | null,
  size: Size,
  capabilities: Capabilities = {},
): string | null {
  const isTiled = canTile(format, capabilities);
  const { longestSidePx = isTiled ? LIMITS.tiledSidePx : LIMITS.sidePx } = format;
  if (Math.max(size.width, size.height) > longestSidePx) {
    return `${formatCount(longestSidePx)} px a side`;
  }
  if (capabilities.webgl && !isTiled && size.width * size.height > LIMITS.webglPixels) {
    const tiled = FORMATS.filter(({ tileWriter }) => tileWriter).map(({ label }) => label);
    return `${(LIMITS.webglPixels / 1e6).toFixed(1)} megapixels for WebGL, except in a ${list(tiled, "or")}`;
  }
  const { label = "", mostPixels = Infinity } = codec ? CODECS[codec] : {};
  if (size.width * size.height <= mostPixels) return null;
  return `${(mostPixels / 1e6).toFixed(1)} megapixels for ${label}`;
}

/** The file's size for a picture of this size. It throws past a limit. */
export function outputSize(
  format: Format,
  { scale, codec }: ExportOptions,
  picture: Size,
  capabilities?: Capabilities,
): Size {
  const size = scaledSize(picture, scale);
  const limit = sizeLimit(format, codec, size, capabilities);
  if (!limit) return size;
  throw new MisfitError({
    headline: `The ${format.label} would be ${size.width} × ${size.height} px; the limit is ${limit}.`,
    detail: "Choose a smaller scale or size, or another format.",
  });
}
