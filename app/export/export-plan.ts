import type { Capabilities, PrintSettings } from "../../src/design/manifest/manifest.ts";
import { alphaLack } from "../../src/design/output/export-options.ts";
import type { ExportOptions } from "../../src/design/output/export-options.ts";
import { engineLack, STUDIO_FORMATS } from "../../src/design/output/formats.ts";
import type { Format } from "../../src/design/output/formats.ts";
import { NONE } from "../../src/design/print/paper.ts";
import { codecLack, formatLack } from "../../src/host/export/browser-support.ts";
import type { BrowserSupport } from "../../src/host/export/browser-support.ts";
import { printChoicesFor } from "../print/print-picks.ts";
import type { Picks } from "./picks.ts";

export interface Circumstances {
  capabilities: Capabilities;
  print?: PrintSettings | undefined;
  isStill: boolean;
  support: BrowserSupport;
}

/** Why the format cannot be had, or null. */
export function lackOf(
  format: Format,
  { capabilities, isStill, support }: Circumstances,
): string | null {
  if (isStill && format.kind === "video") return "Needs an animation";
  return engineLack(format, capabilities) ?? formatLack(format, support);
}

export interface Plan {
  format: Format;
  options: ExportOptions;
  /** Why the background cannot be transparent, or null. */
  clearLack: string | null;
  isOnPaper: boolean;
}

export function planExport(picks: Picks, circumstances: Circumstances): Plan {
  const formats = STUDIO_FORMATS.filter((format) => !lackOf(format, circumstances));
  const format = formats.find(({ id }) => id === picks.format) ?? formats[0]!;
  const codecs = format.codecs?.filter((id) => !codecLack(id, circumstances.support)) ?? [];
  const codec = codecs.find((id) => id === picks.codec) ?? codecs[0] ?? format.codecs?.[0] ?? null;
  const clearLack = alphaLack(format, codec) ?? (codec && codecLack(codec, circumstances.support));
  const isClear =
    format.alpha === "always" || (!clearLack && (picks.isClear ?? format.alpha === "by default"));
  const print = printChoicesFor(format, picks.print, circumstances.print);
  const isOnPaper = (print.paper ?? NONE) !== NONE;
  const [scale, quality] = [isOnPaper ? 1 : picks.scale, picks.quality];
  const background = isClear ? null : picks.background;
  return {
    format,
    options: { mute: picks.isSilent, print, scale, quality, codec, background },
    clearLack,
    isOnPaper,
  };
}
