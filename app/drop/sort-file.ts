import { asBinaryText, asMarkup, kindOf } from "../../src/design/files/file-kind.ts";

/** What a file is for. */
export type Sort = "picture" | "font" | "sound" | "video" | "table" | "look";

const HEAD_BYTES = 16_384;

// oxlint-disable-next-line no-control-regex -- signatures are bytes
const SOUND_START = /^(ID3[\x02-\x04]|RIFF.{4}WAVE|fLaC|OggS|.{4}ftypM4[AB])/s;

/** For a file whose first bytes do not tell. Whatever takes it then says what is wrong with it. */
const NAMES: [Sort, RegExp][] = [
  ["look", /\.look\.json$/i],
  ["table", /\.(csv|tsv|tab|json|txt|xls[xmb]?|ods|numbers)$/i],
  ["picture", /^image\/|\.(a?png|jpe?g|gif|webp|avif|bmp|svgz?|hei[cf]|tiff?|jxl|psd)$/i],
  ["font", /^font\/|\.(ttf|otf|ttc|woff2?)$/i],
  ["sound", /^audio\/|\.(mp3|wav|m4a|aac|flac|og[ga]|opus|weba|aiff?)$/i],
  ["video", /^video\/|\.(mp4|m4v|mov|webm|mkv|avi)$/i],
];

/** A table in JSON is a list, or an object round one, and may well have a column called "design". */
export function isLookText(text: string): boolean {
  return /^\s*\{[^[]*"design"\s*:/.test(text) || /^\s*\{[^[]*"version"[^[]*"inputs"\s*:/.test(text);
}

/** By its content where that tells, because names are often wrong. Null for any other file. */
export async function sortOf(file: File): Promise<Sort | null> {
  const head = new Uint8Array(await file.slice(0, HEAD_BYTES).arrayBuffer());
  const kind = kindOf(head);
  if (kind?.imageType) return "picture";
  if (kind?.noun === "a font") return "font";
  if (SOUND_START.test(asBinaryText(head))) return "sound";
  if (isLookText(asMarkup(head))) return "look";
  const named = NAMES.find(([, pattern]) => pattern.test(file.name) || pattern.test(file.type));
  return named?.[0] ?? (kind?.noun === "a video" ? "video" : null);
}
