import { blobToBase64, fromBase64 } from "../files/base64.ts";
import { checksum } from "../files/checksum.ts";
import { decodeText } from "../files/decode-text.ts";
import type { DecodedText } from "../files/decode-text.ts";
import { parseJsonText } from "../files/json-text.ts";
import { uploadsIn } from "../inputs/upload.ts";
import { LIMITS } from "../limits.ts";
import { readLook, toStoredLook } from "./look.ts";
import type { Look, NamedLook } from "./look.ts";
import { damagedLook } from "./stored-form.ts";
import { isRecord } from "../problems/definition-error.ts";
import { toProblem, UsageError } from "../problems/problem.ts";
import { quote } from "../problems/wording.ts";

/** How a look's file holds an upload. */
interface PackedUpload {
  upload: string;
  type: string;
  lastModified: number;
  base64: string;
}

/** Call it before reading a file. */
export function assertLookSize(bytes: number): void {
  if (bytes <= LIMITS.lookBytes) return;
  const megabytes = (count: number): number => Math.ceil(count / 1024 / 1024);
  throw new UsageError(
    "The look is too large.",
    `It takes ${megabytes(bytes)} MB; the limit is ${megabytes(LIMITS.lookBytes)} MB. Use smaller uploads.`,
  );
}

/** Each time that one is used, by an input, a key or the soundtrack. */
function uploadsOf({ inputs, keyframes, sound }: Look): File[] {
  const keyed = Object.values(keyframes).flatMap((track) => track.map(({ value }) => value));
  return uploadsIn([...Object.values(inputs), ...keyed, sound?.file]);
}

export function hasUploads(look: Look): boolean {
  return uploadsOf(look).length > 0;
}

async function pack(file: File): Promise<PackedUpload> {
  const { name, type, lastModified } = file;
  const base64 = await blobToBase64(file);
  return { upload: name, type, lastModified, base64 };
}

function unpack(_: string, value: unknown): unknown {
  if (!isRecord(value) || typeof value.upload !== "string" || typeof value.base64 !== "string") {
    return value;
  }
  const { upload, base64, type = "", lastModified } = value as Partial<PackedUpload>;
  try {
    const bytes = fromBase64(base64!);
    // Files are told apart by name, size and date, so one without a date gets it from its content.
    return new File([bytes], upload!, { type, lastModified: lastModified ?? checksum(bytes) });
  } catch {
    throw damagedLook(`The upload ${quote(upload)} is not valid base64.`);
  }
}

/** The text of a look's file: JSON, with the uploads inside. */
export async function writeLookFile(look: NamedLook): Promise<string> {
  const uploads = uploadsOf(look);
  assertLookSize(uploads.reduce((bytes, { size }) => bytes + (size * 4) / 3, 0));
  const packed = new Map<unknown, PackedUpload>();
  for (const file of new Set(uploads)) packed.set(file, await pack(file));
  return `${JSON.stringify(toStoredLook(look), (_, value) => packed.get(value) ?? value, 2)}\n`;
}

/** The text of a look's file, in whichever encoding an editor saved it. */
export function decodeLookFile(bytes: Uint8Array): DecodedText {
  return decodeText(bytes, { noun: "look", saveAs: "UTF-8" });
}

export function readLookFile(text: string): NamedLook {
  let entry: unknown;
  try {
    entry = parseJsonText(text.replace(/^\uFEFF/, ""), unpack);
  } catch (error) {
    if (error instanceof UsageError) throw error;
    throw damagedLook(`It is not valid JSON: ${toProblem(error).headline}`);
  }
  return readLook(entry);
}
