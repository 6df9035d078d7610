import type { InputVideoTrack } from "mediabunny";

/** Players take an untagged video of fewer lines than this to be BT.601, and any other BT.709. */
const HD_LINES = 720;
const WIDE = /^(bt2020|smpte432|pq|hlg)$/;

/**
 * Makes the track decode to the red, green and blue that went into it, as editors and ffmpeg show
 * them. A browser would also convert from the primaries and the curve of an old television.
 * Wide and high-range colours are left to the browser, which maps them to the canvas's.
 */
export async function keepColors(track: InputVideoTrack): Promise<void> {
  const config = (await track.getDecoderConfig())!;
  const { primaries, transfer, matrix, fullRange } = config.colorSpace ?? {};
  if (WIDE.test(primaries ?? "") || WIDE.test(transfer ?? "")) return;
  const isHd = Math.min(await track.getCodedWidth(), await track.getCodedHeight()) >= HD_LINES;
  const colorSpace: VideoColorSpaceInit = {
    primaries: "bt709",
    transfer: "iec61966-2-1",
    matrix: matrix ?? (isHd ? "bt709" : "smpte170m"),
    fullRange: fullRange ?? false,
  };
  // The sinks ask the track for it, and have no option of their own.
  track.getDecoderConfig = () => Promise.resolve({ ...config, colorSpace });
}
