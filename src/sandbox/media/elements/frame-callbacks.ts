import type { Still } from "../footage.ts";

/**
 * three.js asks only in order to mark its texture as stale. Such a callback is called whenever the
 * picture may have changed, and at once, so that a render which follows has the right picture.
 */
const MARKS_TEXTURE = /\.needsUpdate\s*=/;

/** The `requestVideoFrameCallback` calls that wait on one element. */
export class FrameCallbacks {
  readonly #waiting = new Map<
    number,
    { callback: VideoFrameRequestCallback; marksTexture: boolean }
  >();
  readonly #describe: (
    still: Still | undefined,
  ) => Omit<VideoFrameCallbackMetadata, "presentedFrames">;
  #lastId = 0;
  #presentedAt: number | null = null;
  #presentedFrames = 0;
  #isCalling = false;

  constructor(
    describe: (still: Still | undefined) => Omit<VideoFrameCallbackMetadata, "presentedFrames">,
  ) {
    this.#describe = describe;
  }

  /** One of them is to be called once for each picture, which must then be decoded to be told apart. */
  get countsPictures(): boolean {
    return [...this.#waiting.values()].some(({ marksTexture }) => !marksTexture);
  }

  add(callback: VideoFrameRequestCallback): number {
    const marksTexture = MARKS_TEXTURE.test(String(callback));
    this.#waiting.set(++this.#lastId, { callback, marksTexture });
    return this.#lastId;
  }

  cancel(id: number): void {
    this.#waiting.delete(id);
  }

  /** The next picture counts as a new one, as it does after a seek. */
  forgetPicture(): void {
    this.#presentedAt = null;
  }

  /** Without a picture, only the textures are told. */
  present(still?: Still): void {
    if (this.#isCalling) return;
    const isNew =
      still !== undefined && still.timestamp !== this.#presentedAt && this.countsPictures;
    if (isNew) this.#presentedAt = still.timestamp;
    const due = [...this.#waiting].filter(([, { marksTexture }]) => isNew || marksTexture);
    if (due.length === 0) return;
    this.#presentedFrames += Number(isNew);
    const metadata = { ...this.#describe(still), presentedFrames: this.#presentedFrames };
    this.#isCalling = true;
    try {
      for (const [id, { callback }] of due)
        if (this.#waiting.delete(id)) callback(metadata.presentationTime, metadata);
    } finally {
      this.#isCalling = false;
    }
  }
}
