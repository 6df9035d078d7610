// Firefox leaves the colour space out of the streams that it encodes. Decoders then go by the
// stream's silence and not by the container, and show other colours.

const AV1_SEQUENCE_HEADER = 1;
/** A set flag, then BT.709 for primaries, transfer and matrix. */
const AV1_BT709 = `1${"00000001".repeat(3)}`;

/** For profile 0, whose colour space and range are the first four bits after the sync code. */
function tagVp9(keyFrame: Uint8Array<ArrayBuffer>): Uint8Array<ArrayBuffer> {
  return keyFrame.with(4, (keyFrame[4]! & 0x0f) | 0x40);
}

/** Where `color_description_present_flag` is in a sequence header of profile 0 (AV1, 5.5.1). */
function findColorFlag(bits: string): number | null {
  let at = 4;
  const read = (count: number): number => parseInt(bits.slice(at, (at += count)), 2);
  // A reduced header, or one with timing, is not what an encoder for video in a browser writes.
  if (read(2) !== 0) return null;
  const hasDisplayDelays = read(1);
  for (let points = read(5); points >= 0; points--) {
    read(12);
    if (read(5) > 7) read(1);
    if (hasDisplayDelays && read(1)) read(4);
  }
  read(read(4) + read(4) + 2);
  if (read(1)) read(7);
  read(7);
  const hasOrderHints = read(1);
  if (hasOrderHints) read(2);
  const mayUseScreenTools = read(1) || read(1);
  if (mayUseScreenTools && !read(1)) read(1);
  return at + (hasOrderHints ? 3 : 0) + 5;
}

function tagAv1(keyFrame: Uint8Array<ArrayBuffer>): Uint8Array<ArrayBuffer> {
  // The header comes first, or after a two-byte delimiter; its length fits one byte.
  const start = keyFrame[0]! >> 3 === AV1_SEQUENCE_HEADER ? 0 : 2;
  if (keyFrame[start]! >> 3 !== AV1_SEQUENCE_HEADER) return keyFrame;
  const end = start + 2 + keyFrame[start + 1]!;
  const header = keyFrame.subarray(start + 2, end);
  const bits = Array.from(header, (byte) => byte.toString(2).padStart(8, "0")).join("");
  const flagAt = findColorFlag(bits);
  if (flagAt === null || bits[flagAt] === "1") return keyFrame;

  const tagged = (bits.slice(0, flagAt) + AV1_BT709 + bits.slice(flagAt + 1)).match(/.{8}/g)!;
  const front = [
    ...keyFrame.subarray(0, start + 1),
    tagged.length,
    ...tagged.map((byte) => parseInt(byte, 2)),
  ];
  const whole = new Uint8Array(front.length + keyFrame.length - end);
  whole.set(front);
  whole.set(keyFrame.subarray(end), front.length);
  return whole;
}

/** The key frame, marked as BT.709 in limited range. `codec` is its WebCodecs name. */
export function withColorTags(
  codec: string,
  keyFrame: Uint8Array<ArrayBuffer>,
): Uint8Array<ArrayBuffer> {
  if (codec.startsWith("vp09")) return tagVp9(keyFrame);
  return codec.startsWith("av01") ? tagAv1(keyFrame) : keyFrame;
}
