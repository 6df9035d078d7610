import { blobToBase64, fromBase64 } from "../files/base64.ts";
import { uploadsIn } from "../inputs/upload.ts";
import { formatCount, LIMITS } from "../limits.ts";
import { toStoredLook } from "./look.ts";
import type { NamedLook } from "./look.ts";
import { readLookFile } from "./look-file.ts";
import { damagedLook } from "./stored-form.ts";
import type { InputValue } from "../manifest/manifest.ts";
import { UsageError } from "../problems/problem.ts";

/** A few characters of a link can unpack to any size. */
const MOST_UNPACKED_BYTES = 4 * 1024 * 1024;

function isUpload(value: InputValue): boolean {
  return uploadsIn(value).length > 0;
}

function tooLarge(detail: string): UsageError {
  return new UsageError("The look is too large for a link.", `${detail} Send it as a file.`);
}

function assertLinkLength({ length }: string): void {
  if (length <= LIMITS.linkCharacters) return;
  throw tooLarge(
    `It takes ${formatCount(length)} characters; the limit is ${formatCount(LIMITS.linkCharacters)}.`,
  );
}

/**
 * What a link can carry, and the names of the inputs whose uploads it cannot.
 * An uploaded soundtrack is left out too.
 */
export function withoutUploads(look: NamedLook): { look: NamedLook; leftOut: string[] } {
  const leftOut = new Set<string>();
  const keeps = (name: string, value: InputValue): boolean => {
    if (isUpload(value)) leftOut.add(name);
    return !isUpload(value);
  };
  const inputs = Object.entries(look.inputs).filter(([name, value]) => keeps(name, value));
  const tracks = Object.entries(look.keyframes).filter(([name, track]) =>
    track.every(({ value }) => keeps(name, value)),
  );
  const sound = look.sound?.file instanceof File ? undefined : look.sound;
  return {
    look: {
      ...look,
      inputs: Object.fromEntries(inputs),
      keyframes: Object.fromEntries(tracks),
      sound,
    },
    leftOut: [...leftOut],
  };
}

/** A look without uploads as text for a URL: its JSON, through zlib, in base64url. */
export async function packLook(look: NamedLook): Promise<string> {
  const json = new Blob([JSON.stringify(toStoredLook(look))]);
  if (json.size > MOST_UNPACKED_BYTES) throw tooLarge("It holds too much text.");
  const deflated = new Response(json.stream().pipeThrough(new CompressionStream("deflate")));
  const base64 = await blobToBase64(await deflated.blob());
  const packed = base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  assertLinkLength(packed);
  return packed;
}

async function inflate(packed: string): Promise<string> {
  const deflated = new Blob([fromBase64(packed.replaceAll("-", "+").replaceAll("_", "/"))]);
  const reader = deflated.stream().pipeThrough(new DecompressionStream("deflate")).getReader();
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  let bytes = 0;
  for (let read = await reader.read(); !read.done; read = await reader.read()) {
    bytes += read.value.length;
    if (bytes > MOST_UNPACKED_BYTES) throw tooLarge("It holds too much text.");
    chunks.push(read.value);
  }
  return new Blob(chunks).text();
}

export async function unpackLook(packed: string): Promise<NamedLook> {
  assertLinkLength(packed);
  const json = await inflate(packed).catch((error: unknown) => {
    if (error instanceof UsageError) throw error;
    throw damagedLook("The link was cut short or changed. Ask for it again.");
  });
  return readLookFile(json);
}
