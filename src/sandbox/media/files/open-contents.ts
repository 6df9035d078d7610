import {
  ADTS,
  CustomSource,
  FLAC,
  Input,
  MATROSKA,
  MP3,
  MP4,
  OGG,
  QTFF,
  WAVE,
  WEBM,
} from "mediabunny";
import type { InputTrack, InputVideoTrack } from "mediabunny";
import {
  cutOffVideoError,
  editListError,
  missingCodecError,
  noWebCodecsError,
  whyNoMedia,
} from "../../../design/files/video-errors.ts";
import { readVideoStructure } from "../../../design/files/video-structure.ts";
import type { Bytes, VideoStructure } from "../../../design/files/video-structure.ts";
import { ProblemError } from "../../../design/problems/problem.ts";
import { Footage } from "../footage.ts";
import type { MediaContents } from "./contents.ts";
import { VideoPictures } from "./video-pictures.ts";
import type { Timing } from "./video-pictures.ts";

const FORMATS = [MP4, QTFF, WEBM, MATROSKA, MP3, WAVE, FLAC, OGG, ADTS];
const HEAD_BYTES = 16_384;
/** An audio encoder's lead-in and padding, by which a muxer delays the pictures or outlasts them. */
const PRIMING_SECONDS = 0.025;
const PADDING_SECONDS = 0.1;
/** Half of WebM's millisecond. */
const MOST_ROUNDING_SECONDS = 0.0005;

function refuse(headline: string): never {
  throw new ProblemError({ headline });
}

async function endOf(track: InputTrack, { edits }: VideoStructure): Promise<number> {
  const lastEnd = await track.computeDuration();
  const editEnd = edits.get(track.id)?.endSeconds ?? Infinity;
  // An edit's length is rounded to the movie's coarse time scale.
  return editEnd < lastEnd - 0.002 ? editEnd : lastEnd;
}

async function openFootage(name: string, track: InputVideoTrack, timing: Timing): Promise<Footage> {
  if (typeof VideoDecoder !== "function") refuse(noWebCodecsError(name));
  if (!(await track.canDecode())) {
    const codec = (await track.getCodec()) ?? String(await track.getInternalCodecId());
    refuse(missingCodecError(name, codec, await track.canBeTransparent()));
  }
  return new Footage(await VideoPictures.open(name, track, timing));
}

async function readContents(
  name: string,
  file: Bytes,
  structure: VideoStructure,
): Promise<MediaContents> {
  const source = new CustomSource({
    getSize: () => file.size,
    read: (start, end) => file.read(start, end),
    prefetchProfile: "fileSystem",
    // The read that needs those bytes fails again.
    handleUnhandledError() {},
  });
  const input = new Input({ source, formats: FORMATS });
  const [video, audio] = [await input.getPrimaryVideoTrack(), await input.getPrimaryAudioTrack()];
  const tracks = [video, audio].filter((track) => track !== null);
  if (tracks.length === 0) throw new Error("It has no track.");
  const origin = Math.max(0, await input.getFirstTimestamp(tracks));
  const soundSeconds = audio ? (await endOf(audio, structure)) - origin : 0;
  const hasSound = audio !== null;
  if (!video)
    return {
      seconds: soundSeconds,
      roundingSeconds: 0,
      hasSound,
      footage: () => Promise.resolve(null),
    };

  const pieces = structure.edits.get(video.id)?.pieces ?? 1;
  if (pieces > 1) refuse(editListError(name, pieces));
  const first = await video.getFirstTimestamp();
  const start = first > origin && first < origin + PRIMING_SECONDS ? first : origin;
  const seconds = (await endOf(video, structure)) - start;
  const roundingSeconds = Math.min(0.5 / (await video.getTimeResolution()), MOST_ROUNDING_SECONDS);
  let footage: Promise<Footage> | undefined;
  return {
    seconds: soundSeconds > seconds + PADDING_SECONDS ? soundSeconds : seconds,
    roundingSeconds,
    hasSound,
    footage: () => (footage ??= openFootage(name, video, { start, seconds, roundingSeconds })),
  };
}

/** It reads only the file's index. It rejects with a problem that names the file. */
export async function openContents(name: string, file: Bytes): Promise<MediaContents> {
  const structure = await readVideoStructure(file);
  if (!structure.isWhole) refuse(cutOffVideoError(name));
  return readContents(name, file, structure).catch(async (error: unknown) => {
    if (error instanceof ProblemError) throw error;
    return refuse(whyNoMedia(name, await file.read(0, Math.min(file.size, HEAD_BYTES))));
  });
}
