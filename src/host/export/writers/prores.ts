import { wavStream } from "../sound/wav.ts";
import type { StartWriter } from "../writer.ts";

/**
 * No browser encodes ProRes, so this sends pieces that Node hands to ffmpeg: a header in JSON, a PNG
 * for each frame, and then the sound as a WAV, if there is any.
 */
export const start: StartWriter = async ({ raster, frameRate, codecs, sound, sink }) => {
  let [frames, position] = [0, 0];
  const send = async (piece: Uint8Array): Promise<void> => {
    await sink.write(piece as Uint8Array<ArrayBuffer>, position);
    position += piece.length;
  };
  await send(new TextEncoder().encode(JSON.stringify({ frameRate, hasAlpha: !raster.background })));
  return {
    async add() {
      await send(await codecs.request("encodePng", raster));
      return ++frames;
    },
    async finish() {
      if (!sound?.isHeard) return;
      const wav = wavStream(sound).getReader();
      for (let next = await wav.read(); !next.done; next = await wav.read()) await send(next.value);
    },
  };
};

declare module "../writer.ts" {
  interface Writers {
    prores: typeof start;
  }
}
