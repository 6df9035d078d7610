import { FORMATS } from "../../design/output/formats.ts";
import type { Format } from "../../design/output/formats.ts";
import { CODECS } from "../../design/output/video-codecs.ts";
import type { CodecId } from "../../design/output/video-codecs.ts";
import { startMedia } from "../start-media.ts";

/** What this browser says that it can write. An export still tries its first frame for real. */
export interface BrowserSupport {
  codecs: CodecId[];
  /** The MIME types that a canvas can be saved as. */
  imageTypes: string[];
}

async function hasCodec(id: CodecId): Promise<boolean> {
  if (typeof VideoEncoder !== "function") return false;
  for (const codec of CODECS[id].names) {
    const answer = await VideoEncoder.isConfigSupported({ codec, width: 1280, height: 720 }).catch(
      () => null,
    );
    if (answer?.supported !== false) return true;
  }
  return false;
}

export async function probeBrowser(): Promise<BrowserSupport> {
  const ids = Object.keys(CODECS) as CodecId[];
  startMedia();
  const answers = await Promise.all(ids.map(hasCodec));
  const canvas = Object.assign(document.createElement("canvas"), { width: 1, height: 1 });
  return {
    codecs: ids.filter((_, index) => answers[index]),
    imageTypes: FORMATS.filter(({ writer }) => writer === "image")
      .map(({ mimeType }) => mimeType)
      .filter((type) => canvas.toDataURL(type).startsWith(`data:${type}`)),
  };
}

/** Why this browser cannot encode with the codec, or null. */
export function codecLack(codec: CodecId, { codecs }: BrowserSupport): string | null {
  if (codecs.includes(codec)) return null;
  return isSecureContext ? "Not in this browser" : "Needs https or localhost";
}

/** Why this browser cannot write the format, or null. */
export function formatLack(format: Format, support: BrowserSupport): string | null {
  const { writer, mimeType, codecs, hasWebpFallback } = format;
  if (writer === "image" && !support.imageTypes.includes(mimeType)) return "Not in this browser";
  if (!codecs || (hasWebpFallback && support.imageTypes.includes("image/webp"))) return null;
  const lacks = codecs.map((codec) => codecLack(codec, support));
  return lacks.includes(null) ? null : lacks[0]!;
}
