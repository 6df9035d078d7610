// Each names the file, the cause and the remedy in one text, since an input's error is one text.
import { kindOf } from "../files/file-kind.ts";
import { LIMITS } from "../limits.ts";
import { UsageError } from "../problems/problem.ts";
import { quote } from "../problems/wording.ts";

/** The name stays out of the command, which people paste into a shell. */
const COMMAND = "ffmpeg -i <file> -vn sound.wav";
const CONVERT = `Convert it with: ${COMMAND}`;

export function cutOffSound(name: string): UsageError {
  return new UsageError(
    `${quote(name)} is cut off: its end is missing. Copy or download it again.`,
  );
}

export function damagedSound(name: string): UsageError {
  return new UsageError(
    `${quote(name)} is damaged or cut off, so its sound cannot be decoded. Copy it again, or convert it with: ${COMMAND}`,
  );
}

export function noSoundTrack(name: string): UsageError {
  return new UsageError(`${quote(name)} has no audio track. Choose a file that has sound.`);
}

export function emptySound(name: string): UsageError {
  return new UsageError(
    `${quote(name)} holds no sound: its audio track is empty. Choose another file.`,
  );
}

export function editedSound(name: string, pieces: number): UsageError {
  return new UsageError(
    `${quote(name)} has an edit list of ${pieces} pieces, and only one can be played. ${CONVERT}`,
  );
}

export function missingCodec(name: string, codec: string): UsageError {
  return new UsageError(
    `${quote(name)} needs the codec ${codec}, which this browser lacks. ${CONVERT}`,
  );
}

export function notASound(name: string, head: Uint8Array): UsageError {
  const noun = kindOf(head)?.noun;
  const cause = noun && noun !== "a video" ? `: it is ${noun}` : "";
  const remedy = cause ? "" : ` ${CONVERT}`;
  return new UsageError(
    `${quote(name)} is not a sound that can be read${cause}. Use MP3, WAV, M4A, FLAC, Ogg or Opus.${remedy}`,
  );
}

export function assertSoundLength(name: string, seconds: number): void {
  // Encoders pad a sound by some hundredths of a second.
  if (seconds <= LIMITS.soundSeconds + 0.2) return;
  throw new UsageError(
    `${quote(name)} lasts ${Math.ceil(seconds / 60)} minutes; the limit for a sound is ${LIMITS.soundSeconds / 3600} hours. Cut it shorter.`,
  );
}
