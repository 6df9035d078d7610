import { execFile, spawn } from "node:child_process";
import type { Writable } from "node:stream";
import { promisify } from "node:util";
import * as v from "valibot";
import { EnvironmentError } from "../environment-error.ts";
import { cleanUpByExit } from "../exit-hooks.ts";
import type { OutputFile } from "./output-file.ts";

const HEADER = v.object({
  frameRate: v.pipe(v.number(), v.finite(), v.gtValue(0)),
  hasAlpha: v.boolean(),
});
const INSTALL =
  "Install it (brew install ffmpeg, winget install ffmpeg or apt install ffmpeg), or export a .zip of frames.";
const TO_BT709 = "scale=out_color_matrix=bt709:out_range=tv:flags=accurate_rnd+full_chroma_int";
/** Each ProRes frame states its colours too. */
const FRAME_TAGS =
  "setsar=1,setparams=color_primaries=bt709:color_trc=bt709:colorspace=bt709:range=tv";
/** A fixed quantizer spares the encoder its search for a bit rate, which takes most of its time. */
const PRORES = "-c:v prores_ks -profile:v 4444 -qscale:v 3 -vendor apl0".split(" ");
const COLOR_TAGS =
  "-color_primaries bt709 -color_trc bt709 -colorspace bt709 -color_range tv".split(" ");

/** The value of PATH under which a good ffmpeg was last found. */
let foundOn: string | undefined | null = null;

/** Rejects unless the path has an ffmpeg that writes ProRes. */
export async function assertFfmpeg(): Promise<void> {
  if (foundOn === process.env.PATH) return;
  const listing = await promisify(execFile)("ffmpeg", ["-hide_banner", "-encoders"]).catch(
    (error: NodeJS.ErrnoException) => {
      const cause =
        error.code === "ENOENT" ? "there is none on the path" : "the one on the path does not run";
      throw new EnvironmentError({
        headline: `A .mov file is written by ffmpeg, and ${cause}.`,
        detail: INSTALL,
      });
    },
  );
  if (!listing.stdout.includes("prores_ks"))
    throw new EnvironmentError({
      headline: "The ffmpeg on the path has no ProRes encoder.",
      detail: INSTALL,
    });
  foundOn = process.env.PATH;
}

/** One ffmpeg that reads from a pipe. */
class Ffmpeg {
  /** Ends it at once. */
  readonly stop: () => void;
  readonly #input: Writable;
  /** With why it failed, or null. */
  readonly #ended: Promise<string | null>;

  constructor(args: string[]) {
    const child = spawn("ffmpeg", ["-v", "error", "-y", ...args], {
      stdio: ["pipe", "ignore", "pipe"],
      windowsHide: true,
    });
    let log = "";
    child.stderr.on("data", (text: Buffer) => (log = (log + text.toString()).slice(-2000)));
    // Its exit tells why.
    this.#input = child.stdin.on("error", () => {});
    this.stop = cleanUpByExit(() => void child.kill("SIGKILL"));
    this.#ended = new Promise((resolve) => {
      child.on("error", ({ message }) => resolve(message));
      child.on("close", (code, signal) =>
        resolve(code === 0 ? null : log.trim().split("\n")[0] || `it ended with ${signal ?? code}`),
      );
    });
  }

  async write(data: Uint8Array): Promise<void> {
    const error = await new Promise((resolve) => this.#input.write(data, resolve));
    if (error) throw this.#failure((await this.#ended) ?? "it ended early");
  }

  async end(): Promise<void> {
    this.#input.end();
    const cause = await this.#ended;
    if (cause !== null) throw this.#failure(cause);
  }

  async close(): Promise<void> {
    this.stop();
    await this.#ended;
  }

  #failure(cause: string): EnvironmentError {
    return new EnvironmentError({
      headline: `ffmpeg could not write the .mov file: ${cause}`,
      detail: "Check the free space. ProRes takes about 2 GB for a minute of 1080p.",
    });
  }
}

/** NTSC's rates are exact only as fractions. */
function asFraction(frameRate: number): string {
  const isNtsc =
    !Number.isInteger(frameRate) &&
    Math.abs(frameRate * 1.001 - Math.round(frameRate * 1.001)) < 1e-9;
  return isNtsc ? `${Math.round(frameRate * 1001)}/1001` : String(frameRate);
}

/** Turns what the page's `prores` writer sends into a ProRes 4444 file. That writer describes the pieces. */
class ProResFile {
  /** The page gets only its message, and cannot tell whose fault it is. */
  failure: EnvironmentError | null = null;

  readonly #output: OutputFile;
  #ffmpeg: Ffmpeg | null = null;
  #withSound: OutputFile | null = null;

  constructor(output: OutputFile) {
    this.#output = output;
  }

  async write(piece: Uint8Array): Promise<void> {
    if (!this.#ffmpeg) return this.#startPictures(piece);
    try {
      if (!this.#withSound && Buffer.from(piece.subarray(0, 4)).toString() === "RIFF")
        await this.#startSound(this.#ffmpeg);
      await this.#ffmpeg.write(piece);
    } catch (error) {
      if (error instanceof EnvironmentError) this.failure = error;
      throw error;
    }
  }

  async finish(): Promise<void> {
    await this.#ffmpeg?.end();
    if (this.#withSound) await this.#output.replaceWith(this.#withSound);
  }

  async close(): Promise<void> {
    await this.#ffmpeg?.close();
    await this.#withSound?.close();
  }

  #startPictures(header: Uint8Array): void {
    const { frameRate, hasAlpha } = v.parse(HEADER, JSON.parse(Buffer.from(header).toString()));
    const input = [
      "-f",
      "image2pipe",
      "-framerate",
      asFraction(frameRate),
      "-c:v",
      "png",
      "-i",
      "pipe:0",
    ];
    const filter = `${TO_BT709},format=${hasAlpha ? "yuva444p10le" : "yuv444p10le"},${FRAME_TAGS}`;
    this.#ffmpeg = new Ffmpeg([
      ...input,
      "-vf",
      filter,
      ...PRORES,
      ...COLOR_TAGS,
      "-f",
      "mov",
      `file:${this.#output.partPath}`,
    ]);
  }

  /** What sounds when is known only after the last frame, so the pictures are copied once more. */
  async #startSound(pictures: Ffmpeg): Promise<void> {
    await pictures.end();
    await pictures.close();
    this.#withSound = await this.#output.createSibling();
    const inputs = [
      "-f",
      "mov",
      "-i",
      `file:${this.#output.partPath}`,
      "-f",
      "wav",
      "-i",
      "pipe:0",
    ];
    this.#ffmpeg = new Ffmpeg([
      ...inputs,
      "-map",
      "0:v",
      "-map",
      "1:a",
      "-c",
      "copy",
      "-f",
      "mov",
      `file:${this.#withSound.partPath}`,
    ]);
  }
}

/** Calls `render` with where the page's pieces go, and leaves the finished file in `output`. */
export async function writeProRes<Value>(
  output: OutputFile,
  render: (pieces: Pick<OutputFile, "write">) => Promise<Value>,
): Promise<Value> {
  await assertFfmpeg();
  const file = new ProResFile(output);
  try {
    const value = await render(file);
    await file.finish();
    return value;
  } catch (error) {
    throw file.failure ?? error;
  } finally {
    await file.close();
  }
}
