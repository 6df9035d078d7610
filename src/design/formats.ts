export interface Format {
  id: "webm" | "png" | "svg";
  label: string;
  /** Without the dot. */
  extension: string;
  mimeType: string;
  kind: "video" | "still";
  /** The only engines whose designs can be written in it. */
  engines?: readonly string[];
}

/** The studio's dialog and the command line both derive from this list. */
export const FORMATS: readonly Format[] = [
  { id: "webm", label: "WebM video", extension: "webm", mimeType: "video/webm", kind: "video" },
  { id: "png", label: "PNG image", extension: "png", mimeType: "image/png", kind: "still" },
  {
    id: "svg",
    label: "SVG image",
    extension: "svg",
    mimeType: "image/svg+xml",
    kind: "still",
    engines: ["svg", "react"],
  },
];

export function formatOf(id: Format["id"]): Format {
  return FORMATS.find((format) => format.id === id)!;
}

/** What the design lacks for this format, such as "Needs the svg or react engine"; else null. */
export function missingEngine({ engines }: Format, engine: string): string | null {
  return !engines || engines.includes(engine) ? null : `Needs the ${engines.join(" or ")} engine`;
}
