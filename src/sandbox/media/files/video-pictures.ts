import { EncodedPacketSink, VideoSampleSink } from "mediabunny";
import type { InputVideoTrack, VideoSample } from "mediabunny";
import { damagedVideoError } from "../../../design/files/video-errors.ts";
import { assertPictureSize } from "../../../design/limits.ts";
import type { Size } from "../../../design/limits.ts";
import { ProblemError } from "../../../design/problems/problem.ts";
import type { PictureDecoder, Stretch } from "../footage.ts";
import { SamplePainter } from "./sample-painter.ts";

export interface Timing {
  /** The track's timestamp at the element's time 0. */
  start: number;
  seconds: number;
  /** How much too late the file's rounding may have made a timestamp. */
  roundingSeconds: number;
}

/** Timestamps come back from a decoder in whole microseconds. */
const EPSILON_SECONDS = 2e-6;
/** This far ahead, decoding on is taken to cost less than a new decoder does. */
const NEAR_SECONDS = 0.25;
const FEWEST_CURSORS = 2;

/** Decodes in order from one place in a track, a few frames ahead. */
class Cursor {
  current: VideoSample | null = null;
  /** Null at the end of the track. */
  next: VideoSample | null = null;
  readonly #samples: AsyncGenerator<VideoSample, void>;

  constructor(sink: VideoSampleSink, timestamp: number) {
    this.#samples = sink.samples(timestamp);
  }

  /** A picture's own duration is not to be trusted: it lasts until the next one. */
  async moveTo(timestamp: number): Promise<VideoSample> {
    if (!this.current) {
      this.current = await this.#take();
      this.next = await this.#take();
    }
    while (this.next && this.next.timestamp <= timestamp) {
      this.current?.close();
      this.current = this.next;
      this.next = await this.#take();
    }
    if (!this.current) throw new Error("The track gave no picture.");
    return this.current;
  }

  close(): void {
    this.current?.close();
    this.next?.close();
    void this.#samples.return();
  }

  async #take(): Promise<VideoSample | null> {
    return (await this.#samples.next()).value ?? null;
  }
}

/** The pictures of a video track, upright and with square pixels. */
export class VideoPictures implements PictureDecoder {
  readonly width: number;
  readonly height: number;
  readonly isOpaque: boolean;

  readonly #name: string;
  readonly #timing: Timing;
  readonly #painter: SamplePainter;
  readonly #sink: VideoSampleSink;
  readonly #packets: EncodedPacketSink;
  /** In the order of their last use. */
  readonly #cursors = new Set<Cursor>();

  static async open(name: string, track: InputVideoTrack, timing: Timing): Promise<VideoPictures> {
    const size = {
      width: await track.getDisplayWidth(),
      height: await track.getDisplayHeight(),
      isOpaque: !(await track.canBeTransparent()),
    };
    assertPictureSize(size);
    return new VideoPictures(name, track, timing, size, await SamplePainter.open(track));
  }

  private constructor(
    name: string,
    track: InputVideoTrack,
    timing: Timing,
    size: Size & { isOpaque: boolean },
    painter: SamplePainter,
  ) {
    this.#painter = painter;
    this.#name = name;
    this.#timing = timing;
    this.#sink = new VideoSampleSink(track);
    this.#packets = new EncodedPacketSink(track);
    this.width = size.width;
    this.height = size.height;
    this.isOpaque = size.isOpaque;
  }

  async paint(
    seconds: number,
    context: OffscreenCanvasRenderingContext2D,
    readers: number,
  ): Promise<Stretch> {
    const { start, seconds: length, roundingSeconds } = this.#timing;
    const shift = start + roundingSeconds + EPSILON_SECONDS;
    // An edit list may end the track before its last pictures.
    const lastMoment = length - 0.004;
    const timestamp = Math.max(0, Math.min(seconds, lastMoment)) + shift;
    try {
      const cursor = await this.#cursorFor(timestamp, readers);
      const sample = await cursor.moveTo(timestamp);
      await this.#painter.paint(sample, context);
      const end = (cursor.next?.timestamp ?? Infinity) - shift;
      return {
        timestamp: sample.timestamp - start,
        start: Math.min(seconds, sample.timestamp - shift),
        end: end > lastMoment ? Infinity : Math.max(end, seconds + Number.EPSILON * (1 + seconds)),
      };
    } catch (error) {
      this.rest();
      if (error instanceof ProblemError) throw error;
      throw new ProblemError({ headline: damagedVideoError(this.#name) });
    }
  }

  rest(): void {
    for (const cursor of this.#cursors) cursor.close();
    this.#cursors.clear();
    this.#painter.rest();
  }

  /** The nearest one before the timestamp, unless a key frame lies between them. */
  async #cursorFor(timestamp: number, readers: number): Promise<Cursor> {
    const placeOf = ({ current }: Cursor): number => current!.timestamp;
    const [nearest] = [...this.#cursors]
      .filter((cursor) => placeOf(cursor) <= timestamp)
      .sort((a, b) => placeOf(b) - placeOf(a));
    let cursor = nearest;
    if (nearest && timestamp - placeOf(nearest) > NEAR_SECONDS) {
      const key = await this.#packets.getKeyPacket(timestamp, { metadataOnly: true });
      if (key && key.timestamp > placeOf(nearest) + NEAR_SECONDS) cursor = undefined;
    }
    cursor ??= new Cursor(this.#sink, timestamp);
    this.#cursors.delete(cursor);
    this.#cursors.add(cursor);
    for (const oldest of [...this.#cursors].slice(0, -Math.max(FEWEST_CURSORS, readers))) {
      oldest.close();
      this.#cursors.delete(oldest);
    }
    return cursor;
  }
}
