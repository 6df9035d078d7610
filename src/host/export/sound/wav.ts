import { SAMPLE_RATE } from "../../../design/sound/clip.ts";
import type { Stereo } from "../../../design/sound/clip.ts";
import type { ExportSound } from "./export-sound.ts";

const HEADER_BYTES = 44;
/** Two channels of 16 bits. */
const SAMPLE_BYTES = 4;
const FULL_SCALE = 0x8000;

function header(samples: number): Uint8Array {
  const bytes = new Uint8Array(HEADER_BYTES);
  const view = new DataView(bytes.buffer);
  const size = samples * SAMPLE_BYTES;
  new TextEncoder().encodeInto("RIFF\0\0\0\0WAVEfmt ", bytes);
  // Readers take the largest size to mean "up to the end of the file".
  view.setUint32(4, Math.min(size + HEADER_BYTES - 8, 0xffffffff), true);
  view.setUint32(16, 16, true);
  view.setUint16(20, 1, true);
  view.setUint16(22, 2, true);
  view.setUint32(24, SAMPLE_RATE, true);
  view.setUint32(28, SAMPLE_RATE * SAMPLE_BYTES, true);
  view.setUint16(32, SAMPLE_BYTES, true);
  view.setUint16(34, 16, true);
  new TextEncoder().encodeInto("data", bytes.subarray(36));
  view.setUint32(40, Math.min(size, 0xffffffff), true);
  return bytes;
}

function toPcm(channels: Stereo): Uint8Array {
  const pcm = new Int16Array(channels[0].length * 2);
  channels.forEach((channel, side) => {
    for (let at = 0; at < channel.length; at++) {
      pcm[at * 2 + side] = Math.min(FULL_SCALE - 1, Math.round(channel[at]! * FULL_SCALE));
    }
  });
  return new Uint8Array(pcm.buffer);
}

/** A WAV file of a sound that has ended, written from front to back. */
export function wavStream(sound: ExportSound): ReadableStream<Uint8Array> {
  const chunks = sound.take();
  return new ReadableStream({
    start: (stream) => stream.enqueue(header(sound.samples)),
    async pull(stream) {
      const next = await chunks.next();
      if (next.done) stream.close();
      else stream.enqueue(toPcm(next.value));
    },
  });
}
