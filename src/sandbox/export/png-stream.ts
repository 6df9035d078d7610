const SIGNATURE = [137, 80, 78, 71, 13, 10, 26, 10];
const RGBA_BYTES = [8, 6, 0, 0, 0];
const SUB_FILTER = 1;

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  return crc;
});

function bigEndian(number: number): number[] {
  return [24, 16, 8, 0].map((shift) => (number >>> shift) & 255);
}

export function pngChunk(type: string, pieces: ArrayLike<number>[]): Uint8Array<ArrayBuffer> {
  const length = pieces.reduce((sum, piece) => sum + piece.length, 0);
  const bytes = new Uint8Array(length + 12);
  let at = 0;
  for (const piece of [bigEndian(length), new TextEncoder().encode(type), ...pieces]) {
    bytes.set(piece, at);
    at += piece.length;
  }
  let crc = -1;
  for (let index = 4; index < at; index++)
    crc = CRC_TABLE[(crc ^ bytes[index]!) & 255]! ^ (crc >>> 8);
  bytes.set(bigEndian(~crc), at);
  return bytes;
}

/** Takes from each pixel the one to its left, in its four bytes at once. */
function subtractNeighbours(row: Int32Array, out: Int32Array): void {
  const HIGH = 0x80808080;
  let before = 0;
  for (let x = 0; x < row.length; x++) {
    const pixel = row[x]!;
    out[x] = ((pixel | HIGH) - (before & ~HIGH)) ^ ((pixel ^ ~before) & HIGH);
    before = pixel;
  }
}

/** Writes a PNG a few rows at a time, so that the whole picture is never in memory. */
export class PngStream {
  readonly #width: number;
  readonly #writer: WritableStreamDefaultWriter<BufferSource>;
  readonly #deflated: Uint8Array[] = [];
  readonly #drained: Promise<void>;
  #chunks: Uint8Array<ArrayBuffer>[];
  #rowsLeft: number;

  constructor(width: number, height: number) {
    const { readable, writable } = new CompressionStream("deflate");
    this.#width = width;
    this.#rowsLeft = height;
    this.#writer = writable.getWriter();
    this.#drained = readable.pipeTo(
      new WritableStream({ write: (piece) => void this.#deflated.push(piece) }),
    );
    const header = pngChunk("IHDR", [bigEndian(width), bigEndian(height), RGBA_BYTES]);
    this.#chunks = [Uint8Array.from(SIGNATURE), header];
  }

  /** Takes whole rows of RGBA, not premultiplied. Returns the file's next bytes: after the last row, its last. */
  async add(pixels: Int32Array): Promise<Uint8Array<ArrayBuffer>[]> {
    const width = this.#width;
    for (let at = 0; at < pixels.length; at += width, this.#rowsLeft--) {
      // The stream may keep it. The byte that names the filter comes just before the first pixel.
      const filtered = new Int32Array(width + 1);
      subtractNeighbours(pixels.subarray(at, at + width), filtered.subarray(1));
      await this.#writer.write(new Uint8Array(filtered.buffer, 3).fill(SUB_FILTER, 0, 1));
    }
    const isLast = this.#rowsLeft === 0;
    if (isLast) await Promise.all([this.#writer.close(), this.#drained]);
    const chunks = [...this.#chunks, pngChunk("IDAT", this.#deflated.splice(0))];
    this.#chunks = [];
    return isLast ? [...chunks, pngChunk("IEND", [])] : chunks;
  }
}
