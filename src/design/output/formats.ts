import type { Capabilities } from "../manifest/manifest.ts";
import type { CodecId } from "./video-codecs.ts";

export type PrintOption = "text" | "paper" | "bleed" | "marks" | "dpi" | "profile";

const ON_PAPER = ["paper", "bleed", "marks", "dpi"] as const;

interface FormatDefinition {
  /** Also the file's ending, without the dot. */
  id: string;
  /** Another ending that people use. */
  alias?: string;
  label: string;
  /** For a list in a message, where `label` is too long. */
  shortLabel?: string;
  purpose: string;
  mimeType: string;
  /** A `video` takes a range of frames, a `still` one. */
  kind: "video" | "still";
  /** When what the design leaves clear stays clear in the file. */
  alpha: "never" | "on request" | "by default" | "always";
  /** The file in `src/host/export/writers` that makes it. */
  writer: string;
  /** The one that makes it of tiles, where a picture is past the GPU's limit. */
  tileWriter?: string;
  /** The options for print that it takes. */
  print?: readonly PrintOption[];
  isVector?: true;
  /** One file may hold a range of frames, or the rows of a table, as pages. */
  hasPages?: true;
  hasQuality?: true;
  hasSound?: true;
  /** What stands in for the choice of quality, if not "Lossless". */
  fixedQuality?: string;
  /** The first is the default. */
  codecs?: readonly CodecId[];
  /** Without WebCodecs it can be made of WebP images. */
  hasWebpFallback?: true;
  /** Only Node can make it, so the studio does not offer it. */
  needsFfmpeg?: true;
  /** What a design's engine must be able to do, and what a designer is told if it cannot. */
  needs?: { capability: keyof Capabilities; lack: string };
  /** Where that is below the limit of every picture. */
  longestSidePx?: number;
}

const DEFINITIONS = [
  {
    id: "webm",
    label: "WebM",
    purpose: "For the web",
    mimeType: "video/webm",
    kind: "video",
    alpha: "on request",
    writer: "video",
    hasQuality: true,
    hasSound: true,
    codecs: ["vp9", "av1"],
    hasWebpFallback: true,
  },
  {
    id: "mp4",
    label: "MP4",
    purpose: "Plays anywhere",
    mimeType: "video/mp4",
    kind: "video",
    alpha: "never",
    writer: "video",
    hasQuality: true,
    hasSound: true,
    codecs: ["h264"],
  },
  {
    id: "gif",
    label: "GIF",
    purpose: "For mail and chat",
    mimeType: "image/gif",
    kind: "video",
    alpha: "on request",
    writer: "gif",
    fixedQuality: "255 colours",
  },
  {
    id: "zip",
    label: "ZIP of frames",
    shortLabel: "ZIP",
    purpose: "For editing",
    mimeType: "application/zip",
    kind: "video",
    alpha: "by default",
    writer: "frames",
    hasSound: true,
  },
  {
    id: "mov",
    label: "ProRes",
    shortLabel: "MOV",
    purpose: "For editing",
    mimeType: "video/quicktime",
    kind: "video",
    alpha: "on request",
    writer: "prores",
    hasSound: true,
    fixedQuality: "ProRes 4444",
    needsFfmpeg: true,
  },
  {
    id: "png",
    label: "PNG",
    purpose: "Lossless",
    mimeType: "image/png",
    kind: "still",
    alpha: "by default",
    writer: "image",
    tileWriter: "png-tiles",
    print: ON_PAPER,
  },
  {
    id: "jpg",
    alias: "jpeg",
    label: "JPEG",
    purpose: "For photographs",
    mimeType: "image/jpeg",
    kind: "still",
    alpha: "never",
    writer: "image",
    print: ON_PAPER,
    hasQuality: true,
  },
  {
    id: "webp",
    label: "WebP",
    purpose: "Small, for the web",
    mimeType: "image/webp",
    kind: "still",
    alpha: "by default",
    writer: "image",
    hasQuality: true,
    longestSidePx: 16_383,
  },
  {
    id: "svg",
    label: "SVG",
    purpose: "Vectors to edit",
    mimeType: "image/svg+xml",
    kind: "still",
    alpha: "always",
    writer: "svg",
    isVector: true,
    print: [...ON_PAPER, "text"],
    needs: { capability: "vectors", lack: "Needs a 2D engine" },
  },
  {
    id: "pdf",
    label: "PDF",
    purpose: "For print",
    mimeType: "application/pdf",
    kind: "still",
    alpha: "by default",
    writer: "pdf",
    isVector: true,
    hasPages: true,
    print: [...ON_PAPER, "text", "profile"],
  },
] as const satisfies FormatDefinition[];

type Defined = (typeof DEFINITIONS)[number];

/** @internal */
export interface Format extends FormatDefinition {
  id: Defined["id"];
  writer: Defined["writer"];
  tileWriter?: Extract<Defined, { tileWriter: string }>["tileWriter"];
}

export type VideoFormatId = Extract<Defined, { writer: "video" }>["id"];

/** The studio's dialog, the command line and their messages all derive from this list. */
export const FORMATS: readonly Format[] = DEFINITIONS;

export const STUDIO_FORMATS = FORMATS.filter(({ needsFfmpeg }) => !needsFfmpeg);

export function formatOf(id: Format["id"]): Format {
  return FORMATS.find((format) => format.id === id)!;
}

/** What the design lacks for this format, such as "Needs a 2D engine"; else null. */
export function engineLack({ needs }: Format, capabilities: Capabilities): string | null {
  return needs && !capabilities[needs.capability] ? needs.lack : null;
}
