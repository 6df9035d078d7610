import { asBinaryText, kindOf } from "../files/file-kind.ts";
import { UsageError } from "../problems/problem.ts";
import { quote } from "../problems/wording.ts";

const MOST_MEGABYTES = 50;
const HEADER_BYTES = 128;
const TAG_BYTES = 12;
const ADVICE =
  "Ask your printer for the .icc file of the press and paper, such as PSO Coated v3 or GRACoL 2013.";

export function notAProfile(name: string, cause: string): UsageError {
  return new UsageError(`${quote(name)} is not a CMYK profile: ${cause}.`, ADVICE);
}

export function assertProfileSize(name: string, bytes: number): void {
  if (bytes > MOST_MEGABYTES * 2 ** 20)
    throw notAProfile(name, `it is past the limit of ${MOST_MEGABYTES} MB`);
}

/** Four letters that say what an ICC profile's colours are, such as "RGB ". */
export function colorSpaceOf(profile: Uint8Array): string {
  return asBinaryText(profile.subarray(16, 20));
}

function flawOf(bytes: Uint8Array): string | null {
  const word = (at: number): string => asBinaryText(bytes.subarray(at, at + 4));
  if (word(36) !== "acsp") return `it is ${kindOf(bytes)?.noun ?? "no ICC profile at all"}`;
  const space = colorSpaceOf(bytes).trim();
  if (space !== "CMYK") return `it is a profile for ${space === "GRAY" ? "grey" : space}`;
  if (word(12) === "link") return "it is a device link";
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const damaged = "it is cut off or damaged";
  if (bytes.length < Math.max(view.getUint32(0), HEADER_BYTES + 4)) return damaged;
  const count = view.getUint32(HEADER_BYTES);
  if (count * TAG_BYTES > bytes.length - HEADER_BYTES - 4) return damaged;
  const tags = Array.from({ length: count }, (_, index) => HEADER_BYTES + 4 + index * TAG_BYTES);
  if (tags.some((at) => view.getUint32(at + 4) + view.getUint32(at + 8) > bytes.length))
    return damaged;
  return tags.some((at) => /^B2[AD]/.test(word(at)))
    ? null
    : "it has no table from colours to inks";
}

export function assertCmykProfile(name: string, bytes: Uint8Array): void {
  const flaw = flawOf(bytes);
  if (flaw) throw notAProfile(name, flaw);
}
