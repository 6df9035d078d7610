export interface Format {
  id: "webm" | "png";
  label: string;
  /** Without the dot. */
  extension: string;
  mimeType: string;
  kind: "video" | "still";
}

/** The studio's dialog and the command line both derive from this list. */
export const FORMATS: readonly Format[] = [
  { id: "webm", label: "WebM video", extension: "webm", mimeType: "video/webm", kind: "video" },
  { id: "png", label: "PNG image", extension: "png", mimeType: "image/png", kind: "still" },
];

export function formatOf(id: Format["id"]): Format {
  return FORMATS.find((format) => format.id === id)!;
}
