// Each message names the file, the cause and the remedy.
import { quote } from "../problems/wording.ts";
import { kindOf } from "./file-kind.ts";

const CODEC_NAMES: Record<string, string> = {
  avc: "H.264",
  hevc: "HEVC (H.265)",
  vp8: "VP8",
  vp9: "VP9",
  av1: "AV1",
  prores: "ProRes",
  mp4v: "MPEG-4 Part 2",
  "V_MPEG4/ISO/ASP": "MPEG-4 Part 2",
  V_MPEG2: "MPEG-2",
  V_THEORA: "Theora",
  V_MJPEG: "Motion JPEG",
  jpeg: "Motion JPEG",
  "rle ": "QuickTime Animation",
  "png ": "PNG",
  AVdn: "DNxHD",
  AVdh: "DNxHR",
};

const TO_MP4 = "-c:v libx264 -pix_fmt yuv420p -crf 18 -c:a aac converted.mp4";
const TO_WEBM = "-c:v libvpx-vp9 -crf 24 -b:v 0 -c:a libopus converted.webm";

/** A name that a shell would read as more than a name is not put into the command. */
function convertLine(name: string, output = TO_MP4): string {
  const file = name.slice(name.lastIndexOf("/") + 1);
  const isPlain = /^[\p{L}\p{N}_][\p{L}\p{M}\p{N}_ .,()+-]*$/u.test(file);
  const input = !isPlain ? "YOUR-FILE" : /[ ,()]/.test(file) ? `"${file}"` : file;
  return `ffmpeg -i ${input} ${output}`;
}

export function cutOffVideoError(name: string): string {
  return `${quote(name)} is cut off: the end of the file is missing. Copy, download or export it again.`;
}

export function damagedVideoError(name: string): string {
  return `${quote(name)} is damaged: its pictures cannot be decoded. Export it again, or convert it: ${convertLine(name)}`;
}

/** For a file whose container was not read. `head` is its first bytes. */
export function whyNoMedia(name: string, head: Uint8Array): string {
  const noun = kindOf(head)?.noun;
  if (noun && noun !== "a video" && !/GIF/.test(noun))
    return `${quote(name)} is not a video: it is ${noun}. Use an MP4, MOV or WebM file.`;
  const cause = noun === "a GIF image" ? `is ${noun}` : "is damaged, or of another kind";
  return `${quote(name)} cannot be read as an MP4, MOV or WebM video: it ${cause}. Convert it: ${convertLine(name)}`;
}

export function noPicturesError(name: string): string {
  return `${quote(name)} has no video track: it holds only sound. Choose a video, or use this file as the soundtrack.`;
}

/** `codec` is mediabunny's name, or else the container's own. */
export function missingCodecError(name: string, codec: string, mayHaveAlpha: boolean): string {
  const known = Object.hasOwn(CODEC_NAMES, codec)
    ? CODEC_NAMES[codec]
    : `the codec ${quote(codec)}`;
  const output = mayHaveAlpha
    ? `-pix_fmt yuva420p ${TO_WEBM}`
    : codec === "avc"
      ? `-pix_fmt yuv420p ${TO_WEBM}`
      : TO_MP4;
  return `${quote(name)} is encoded with ${known}, which this browser cannot decode. Convert it: ${convertLine(name, output)}`;
}

export function editListError(name: string, pieces: number): string {
  return `${quote(name)} has an edit list of ${pieces} pieces, and only one can be played. Flatten it: ${convertLine(name)}`;
}

export function noWebCodecsError(name: string): string {
  return `${quote(name)} cannot be decoded, since this page has no WebCodecs. Open the studio over https or on localhost, in a current browser.`;
}
