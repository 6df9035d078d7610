import { asBinaryText } from "../../../design/files/file-kind.ts";

const HEADER_BYTES = 12;
const ENTRY_BYTES = 16;

async function inflate(bytes: Uint8Array<ArrayBuffer>): Promise<Uint8Array> {
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

async function fromWoff(woff: Uint8Array<ArrayBuffer>): Promise<Uint8Array> {
  const given = new DataView(woff.buffer);
  const tables = await Promise.all(
    Array.from({ length: given.getUint16(12) }, async (_, index) => {
      const field = (place: number): number => given.getUint32(44 + index * 20 + place * 4);
      const stored = woff.subarray(field(1), field(1) + field(2));
      const bytes = field(2) < field(3) ? await inflate(stored) : stored;
      return { tag: field(0), checksum: field(4), bytes };
    }),
  );
  const padded = ({ length }: Uint8Array): number => Math.ceil(length / 4) * 4;
  let at = HEADER_BYTES + tables.length * ENTRY_BYTES;
  const sfnt = new Uint8Array(tables.reduce((sum, { bytes }) => sum + padded(bytes), at));
  const view = new DataView(sfnt.buffer);
  view.setUint32(0, given.getUint32(4));
  view.setUint16(4, tables.length);
  for (const [index, { tag, checksum, bytes }] of tables.entries()) {
    for (const [place, value] of [tag, checksum, at, bytes.length].entries())
      view.setUint32(HEADER_BYTES + index * ENTRY_BYTES + place * 4, value);
    sfnt.set(bytes, at);
    at += padded(bytes);
  }
  return sfnt;
}

/** The TTF or OTF that a font file is, or that it wraps. */
export async function toSfnt(file: Blob): Promise<Uint8Array> {
  const bytes = new Uint8Array(await file.arrayBuffer());
  const signature = asBinaryText(bytes.subarray(0, 4));
  if (signature === "wOFF") return fromWoff(bytes);
  if (signature !== "wOF2") return bytes;
  const { default: decompress } = await import("woff2-encoder/decompress");
  return (await decompress(bytes)).slice();
}
