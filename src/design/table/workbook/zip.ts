// As much of ZIP as a workbook needs. An entry never unpacks to more than its stated size.
import { tableError } from "../table.ts";

export interface ZipEntry {
  /** Unpacked, as the archive states it. */
  size: number;
  isEncrypted: boolean;
  read: () => Promise<Uint8Array>;
}

const SIGNATURE = { end: 0x06054b50, end64Locator: 0x07064b50, entry: 0x02014b50 };
const END_BYTES = 22;
const MOST_COMMENT_BYTES = 0xffff;
/** Stands for a number that is in the entry's ZIP64 field. */
const IN_ZIP64 = 0xffffffff;
const STORED = 0;
/** Deflate packs a thousand to one at most, so a slice cannot overshoot by much. */
const SLICE_BYTES = 16_384;

export function damagedWorkbook(): Error {
  return tableError(
    "The workbook is cut off or damaged.",
    'Copy it again, or open it and save it as .xlsx or "CSV UTF-8".',
  );
}

async function inflate(packed: Uint8Array, size: number): Promise<Uint8Array> {
  let sent = 0;
  const slices = new ReadableStream<Uint8Array<ArrayBuffer>>({
    pull(controller) {
      if (sent >= packed.length) return controller.close();
      controller.enqueue(new Uint8Array(packed.subarray(sent, (sent += SLICE_BYTES))));
    },
  });
  const bytes = new Uint8Array(size);
  let filled = 0;
  // Not with a reader, which in the sandbox would wait for a run.
  const sink = new WritableStream<Uint8Array>({
    write(chunk) {
      if (filled + chunk.length > size) {
        throw tableError(
          "The workbook unpacks to more than it states, which may be past the limit.",
          'Open it and save it again as .xlsx or "CSV UTF-8".',
        );
      }
      bytes.set(chunk, filled);
      filled += chunk.length;
    },
  });
  await slices.pipeThrough(new DecompressionStream("deflate-raw")).pipeTo(sink);
  if (filled < size) throw damagedWorkbook();
  return bytes;
}

/** The entries, by their paths in lower case. A read past the end is a RangeError. */
export function listZip(bytes: Uint8Array): Map<string, ZipEntry> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const u16 = (at: number): number => view.getUint16(at, true);
  const u32 = (at: number): number => view.getUint32(at, true);
  const u64 = (at: number): number => Number(view.getBigUint64(at, true));

  let end = bytes.length - END_BYTES;
  const lowest = end - MOST_COMMENT_BYTES;
  while (u32(end) !== SIGNATURE.end) if (--end < lowest) throw damagedWorkbook();
  const isZip64 = end >= 20 && u32(end - 20) === SIGNATURE.end64Locator;

  const entries = new Map<string, ZipEntry>();
  let at = isZip64 ? u64(u64(end - 12) + 48) : u32(end + 16);
  while (u32(at) === SIGNATURE.entry) {
    const [method, extraStart] = [u16(at + 10), at + 46 + u16(at + 28)];
    let wide = extraStart;
    const numbers = [u32(at + 24), u32(at + 20), u32(at + 42)];
    if (numbers.includes(IN_ZIP64)) while (u16(wide) !== 1) wide += 4 + u16(wide + 2);
    const [size, packedSize, header] = numbers.map((number) =>
      number === IN_ZIP64 ? u64((wide += 8) - 4) : number,
    ) as [number, number, number];
    const path = new TextDecoder().decode(bytes.subarray(at + 46, extraStart));
    entries.set(path.replaceAll("\\", "/").replace(/^\//, "").toLowerCase(), {
      size,
      isEncrypted: (u16(at + 8) & 1) === 1,
      async read() {
        const start = header + 30 + u16(header + 26) + u16(header + 28);
        const packed = bytes.subarray(start, start + packedSize);
        return method === STORED ? packed : inflate(packed, size);
      },
    });
    at = extraStart + u16(at + 30) + u16(at + 32);
  }
  return entries;
}
