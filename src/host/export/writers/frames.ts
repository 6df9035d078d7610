import { LIMITS } from "../../../design/limits.ts";
import type { StartWriter } from "../writer.ts";
import { ZipFile } from "../files/zip-file.ts";
import { wavStream } from "../sound/wav.ts";

const DIGITS = String(LIMITS.frames).length;

/** A ZIP of PNG files, named by the design's frame numbers, and after them the sound. */
export const start: StartWriter = ({ raster, firstFrame, codecs, sound, sink }) => {
  const zip = new ZipFile(sink);
  let frames = 0;
  return {
    async add() {
      const image = await codecs.request("encodePng", raster);
      await zip.add(`frame-${String(firstFrame + frames).padStart(DIGITS, "0")}.png`, image);
      return ++frames;
    },
    async finish() {
      if (sound?.isHeard) await zip.add("sound.wav", wavStream(sound));
      await zip.finish();
    },
  };
};

declare module "../writer.ts" {
  interface Writers {
    frames: typeof start;
  }
}
