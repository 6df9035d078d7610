import { asBinaryText } from "./file-kind.ts";
import { readFaceSummaries } from "./font-summary.ts";

const HEADER_BYTES = 12;
const RECORD_BYTES = 16;

/** One face of a collection as a font of its own, since a browser opens only the first. Any other font comes back as it is. */
export async function faceOfCollection(
  bytes: Uint8Array<ArrayBuffer>,
  postScriptName: string,
): Promise<Uint8Array<ArrayBuffer>> {
  if (asBinaryText(bytes.subarray(0, 4)) !== "ttcf") return bytes;
  const faces = await readFaceSummaries((start, length) =>
    Promise.resolve(bytes.subarray(start, start + length)),
  );
  const { index } = faces.find((face) => face.postScriptName === postScriptName) ?? faces[0]!;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const start = view.getUint32(HEADER_BYTES + index * 4);
  const tables = Array.from({ length: view.getUint16(start + 4) }, (_, table) => {
    const record = start + HEADER_BYTES + table * RECORD_BYTES;
    const offset = view.getUint32(record + 8);
    return bytes.subarray(offset, offset + view.getUint32(record + 12));
  });
  const padded = ({ length }: Uint8Array): number => Math.ceil(length / 4) * 4;
  let end = HEADER_BYTES + tables.length * RECORD_BYTES;
  const face = new Uint8Array(tables.reduce((sum, table) => sum + padded(table), end));
  face.set(bytes.subarray(start, start + end));
  for (const [at, table] of tables.entries()) {
    new DataView(face.buffer).setUint32(HEADER_BYTES + at * RECORD_BYTES + 8, end);
    face.set(table, end);
    end += padded(table);
  }
  return face;
}
