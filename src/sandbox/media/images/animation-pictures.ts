import { ProblemError } from "../../../design/problems/problem.ts";
import { createRealBitmap } from "../../natives.ts";
import { blankContext, Footage } from "../footage.ts";
import type { PictureDecoder, Stretch } from "../footage.ts";
import { splitAnimation } from "./split-animation.ts";
import type { Animation } from "./split-animation.ts";

/** Absorbs rounding, so that a frame which begins with one of the clock's is shown in it. */
const EPSILON_SECONDS = 1e-6;

/** Firefox tells an image's format from the first piece of a blob alone. */
function inOnePiece(parts: Uint8Array[]): Blob {
  const bytes = new Uint8Array(parts.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const part of parts) {
    bytes.set(part, at);
    at += part.length;
  }
  return new Blob([bytes]);
}

/** Builds each picture on the one before it, as the formats ask. */
class AnimationPictures implements PictureDecoder {
  readonly width: number;
  readonly height: number;
  readonly isOpaque = false;

  readonly #animation: Animation;
  readonly #ends: number[];
  readonly #sheet = blankContext({ width: 0, height: 0 });
  #onSheet: number | null = null;
  /** What the frame on the sheet covers, if that is to come back. */
  #covered: ImageData | null = null;

  constructor(animation: Animation) {
    this.#animation = animation;
    this.width = animation.width;
    this.height = animation.height;
    let seconds = 0;
    this.#ends = animation.frames.map((frame) => (seconds += frame.seconds));
  }

  firstRound(seconds: number): number {
    const length = this.#ends.at(-1)!;
    const round = Math.min(
      Math.floor((seconds + EPSILON_SECONDS) / length),
      this.#animation.plays - 1,
    );
    return Math.max(0, seconds - round * length);
  }

  async paint(seconds: number, context: OffscreenCanvasRenderingContext2D): Promise<Stretch> {
    const last = this.#ends.length - 1;
    const endOf = (index: number): number =>
      index === last ? Infinity : (this.#ends[index] ?? 0) - EPSILON_SECONDS;
    const wanted = this.#ends.findIndex((_, index) => seconds < endOf(index));
    if (this.#onSheet === null || this.#onSheet > wanted) {
      Object.assign(this.#sheet.canvas, { width: this.width, height: this.height });
      await this.#add(0);
    }
    while (this.#onSheet! < wanted) await this.#add(this.#onSheet! + 1);
    context.clearRect(0, 0, this.width, this.height);
    context.drawImage(this.#sheet.canvas, 0, 0);
    return { start: endOf(wanted - 1), end: endOf(wanted), timestamp: this.#ends[wanted - 1] ?? 0 };
  }

  rest(): void {
    this.#sheet.canvas.width = 0;
    this.#onSheet = this.#covered = null;
  }

  async #add(index: number): Promise<void> {
    const sheet = this.#sheet;
    const { [index - 1]: before, [index]: frame } = this.#animation.frames;
    const { x, y, width, height, blends, disposal, file } = frame!;
    const bitmap = await createRealBitmap(inOnePiece(file())).catch(() => {
      const headline = `Frame ${index} of an animated image is damaged. Export the image again.`;
      throw new ProblemError({ headline });
    });
    if (before?.disposal === "clear")
      sheet.clearRect(before.x, before.y, before.width, before.height);
    if (before?.disposal === "restore") sheet.putImageData(this.#covered!, before.x, before.y);
    this.#covered = disposal === "restore" ? sheet.getImageData(x, y, width, height) : null;
    if (!blends) sheet.clearRect(x, y, width, height);
    sheet.drawImage(bitmap, x, y);
    bitmap.close();
    this.#onSheet = index;
  }
}

/** Null for an image of one frame. */
export function animationFootage(bytes: Uint8Array<ArrayBuffer>): Footage | null {
  const animation = splitAnimation(bytes);
  return animation && new Footage(new AnimationPictures(animation));
}
