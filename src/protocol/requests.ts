import * as v from "valibot";
import type { Keyframes } from "../design/look/keyframes.ts";
import type { Drawing, DrawingImage } from "../design/drawing/drawing.ts";
import type { Rect } from "../design/drawing/matrix.ts";
import type { SeededLook } from "../design/look/look.ts";
import { LIMITS } from "../design/limits.ts";
import type { Size } from "../design/limits.ts";
import { INPUT_TYPES, rulesOf } from "../design/inputs/input-types.ts";
import type { InputSpec, InputValues, Manifest, SeekMode } from "../design/manifest/manifest.ts";
import type { CodecId, Quality } from "../design/output/video-codecs.ts";

/** What the host may ask of a sandbox. A sandbox answers one request at a time, in order. */
export interface Requests {
  /** Replaces the design. The picture on show stays. */
  load: { code: string; css: string };
  /**
   * Runs the design's `validation` and `editable` on a resolved look, and opens its uploads. Keys are
   * checked with the fallbacks in place of refused values.
   */
  check: { look: SeededLook; fallbacks: InputValues };
  /** Sets what the frames are drawn from, and drops the run and its cached frames. */
  configure: {
    look: SeededLook;
    memory?: unknown;
    isPreview?: boolean;
    scale?: number;
    /**
     * Pictures will be asked for their drawings. Parts that become images get the pixels that make
     * the picture cover this size, or else `pixelRatio`.
     */
    vectors?: { cover: Size | null; pixelRatio: number } | undefined;
    cacheBytes: number;
  };
  /**
   * The preview's `check`, `configure` and `reach` in one round trip. A `checked` message comes
   * ahead of the reply, because drawing may fail or never end.
   */
  edit: Requests["check"] & { cacheBytes: number; reach: Requests["reach"] };
  /** What the runs since `configure` have passed on: a memory for later runs, and a file name. */
  carryover: null;
  /** Drops the run, so that the next frame comes from a new one. */
  restart: null;
  /** As `restart`, and from now on a picture that needs tiles is drawn as this one of them. */
  useTile: { index: number };
  /** Works towards a frame for about `budgetMs`. Ask again for as long as the status is `partial`. */
  reach: {
    frame: number;
    seek: SeekMode;
    use: FrameUse;
    budgetMs: number;
    /** How many of a picture's samples will do. All by default. */
    samples?: number;
    /** For `show`: a picture of pixels needs only this share of its width and height. */
    displayScale?: number;
    /** A cached picture will not do: the design itself has to be at the frame, for `pick`. */
    forPicking?: boolean;
    /** While a gesture is recorded: newer keys for inputs that have some. The run is kept. */
    tracks?: Keyframes;
  };
  /** What is at this point, in the design's pixels from the top left. */
  pick: { x: number; y: number };
  /** As `restart`, and the next picture of elements can be revealed. */
  inspect: null;
  /** Shows the design's own elements as they were for that picture. Replies false if there was none. */
  reveal: null;
  /** Names the revealed element at each point. */
  describeAt: { points: { x: number; y: number }[] };
  /** The requests below act on the picture that `reach` came to. */
  digest: null;
  thumbnail: { sidePx: number };
  encodeImage: Raster & { type: string; quality?: number };
  /** For many frames. Blobs would pile up, since the collector does not see their size. */
  encodePng: Raster;
  /** Replies with the next bytes of the file. */
  encodeGif: Raster & { isFirst: boolean; delayMs: number };
  /** Replies with the next bytes of a PNG. Its tiles come in order. */
  encodeTile: Raster;
  /** Replies null for a canvas. */
  encodeSvg: null;
  /** Replies null for a picture that is only pixels. */
  encodeDrawing: null;
  /** Encodes the first frame. Replies null where WebCodecs cannot encode this video. */
  startVideo: VideoSettings;
  /** Replies with the packets that have become ready, which may belong to earlier frames. */
  encodeVideo: null;
  finishVideo: null;
}

/** `show` puts the picture on display, `hold` keeps it for encoding, `count` takes no picture. */
export type FrameUse = "show" | "hold" | "count";

/** The pixels that a file gets of a picture. */
export interface Raster extends Size {
  /** An opaque CSS colour, put behind the picture; null keeps its alpha. */
  background: string | null;
  /** Where the picture does not just fill the file: it is cut off at the bleed, with marks around that. */
  paper?: { picture: Rect; bleed: Rect; marks: Rect[] } | undefined;
}

export interface KeyedDrawing {
  drawing: Drawing;
  /** Equal for images with equal bytes. */
  imageKeys: Map<DrawingImage, string>;
}

export interface VideoSettings extends Raster {
  frameRate: number;
  codec: CodecId;
  quality: Quality;
}

const count = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
const finite = v.pipe(v.number(), v.finite());
const side = v.pipe(count, v.minValue(1), v.maxValue(LIMITS.sidePx));
const primitive = v.union([v.string(), finite, v.boolean()]);
const text = v.optional(v.string());
const flag = v.optional(v.boolean());

const items: v.GenericSchema = v.lazy((given) => (Array.isArray(given) ? v.array(input) : input));

const inputs = INPUT_TYPES.map((type) => {
  const ownKeys = Object.entries(rulesOf({ type }).keys).map(
    ([key, check]) => [key, v.optional(v.custom((value) => !check(value, {})))] as const,
  );
  return v.object({
    ...Object.fromEntries(ownKeys),
    of: type === "list" ? items : v.optional(v.undefined()),
    name: v.string(),
    type: v.literal(type),
    label: v.string(),
    description: v.optional(v.string()),
    group: v.optional(v.string()),
    default: v.nullable(primitive),
    options: v.optional(v.array(v.object({ label: v.string(), value: primitive }))),
    custom: v.optional(v.object({ type: v.string(), definition: v.string() })),
  });
});

const input = v.variant("type", inputs) as unknown as v.GenericSchema<InputSpec>;

const manifest = v.object({
  engine: v.string(),
  capabilities: v.object({
    vectors: flag,
    ownSvg: v.optional(v.picklist(["always", "without HTML"])),
    webgl: flag,
    tiles: flag,
  }),
  frameRate: v.pipe(finite, v.gtValue(0), v.maxValue(LIMITS.frameRate)),
  timeline: v.nullable(
    v.object({
      mode: v.picklist(["direct", "replay"]),
      frames: v.optional(v.pipe(count, v.minValue(1), v.maxValue(LIMITS.frames))),
    }),
  ),
  isEndless: v.boolean(),
  inputs: v.array(input),
  presets: v.array(
    v.object({ name: v.string(), values: v.record(v.string(), v.nullable(primitive)) }),
  ),
  print: v.optional(v.object({ paper: text, bleed: text, dpi: v.optional(finite), profile: text })),
}) satisfies v.GenericSchema<Manifest>;

const stats = v.object({
  /** From the start of the frame to the copy of its picture. */
  frameMs: finite,
  drawCalls: count,
  gpuMs: v.nullable(finite),
});

const samples = v.object({ drawn: count, total: count });

const keying = v.object({
  /** A `still` or `pure` design is set up anew for each frame's values; a `continuous` one sees them change. */
  kind: v.picklist(["still", "pure", "continuous"]),
  /** The keyed inputs that a continuous design has not read since its set-up. */
  unread: v.array(v.string()),
});

const playing = v.object({
  source: v.union([v.file(), v.string()]),
  time: finite,
  rate: v.pipe(finite, v.gtValue(0), v.maxValue(16)),
  volume: v.pipe(finite, v.minValue(0), v.maxValue(1)),
  loop: v.boolean(),
  preservesPitch: flag,
});

const outcome = v.variant("status", [
  v.object({
    status: v.literal("frame"),
    /** Null where no picture was taken. */
    size: v.nullable(v.object({ width: side, height: side })),
    /** A still answers for every frame number. */
    isStill: v.boolean(),
    /** The design has a frame callback that a direct seek can call. */
    canJump: v.boolean(),
    cached: v.array(v.object({ start: count, end: count })),
    /** Of the frame that was drawn last; null where the engine counts nothing. */
    stats: v.nullable(stats),
    /** Of a picture that can be drawn again. */
    samples: v.optional(samples),
    /** Set where the picture is one of this many tiles. */
    tiles: v.optional(count),
    keyed: v.optional(keying),
    /** What the design's elements sound, from this frame to the next. */
    playing: v.optional(v.array(playing)),
  }),
  /** `reached` frames have been drawn so far, and `samples` of the last. */
  v.object({ status: v.literal("partial"), reached: count, samples: v.optional(count) }),
  /** The design ends before that frame. A direct seek does not learn where. */
  v.object({ status: v.literal("end"), length: v.nullable(count) }),
]);

const bytes = v.instance(Uint8Array);
const packets = v.array(
  v.object({ data: bytes, alpha: v.optional(bytes), isKey: v.boolean(), frame: count }),
);
const videoStart = v.object({
  /** The WebCodecs codec string. */
  codec: v.string(),
  packets,
});

/** Millions of items are too many to check. The writers escape every text, and clamp every number. */
const keyedDrawing = v.object({
  drawing: v.object({
    width: v.pipe(finite, v.gtValue(0)),
    height: v.pipe(finite, v.gtValue(0)),
    items: v.custom<Drawing["items"]>(Array.isArray),
    faces: v.custom<Drawing["faces"]>(Array.isArray),
    notices: v.array(v.string()),
  }),
  imageKeys: v.custom<KeyedDrawing["imageKeys"]>((keys) => keys instanceof Map),
});

/** Design code can forge any reply, so the host checks each against its schema. */
export const REPLIES = {
  load: manifest,
  check: v.object({
    verdicts: v.record(
      v.string(),
      v.object({ error: v.nullable(v.string()), editable: v.boolean() }),
    ),
    keyErrors: v.array(v.object({ name: v.string(), frame: count, error: v.string() })),
  }),
  configure: v.null(),
  edit: outcome,
  carryover: v.object({ memory: v.optional(v.unknown()), fileName: v.optional(v.string()) }),
  restart: v.null(),
  useTile: v.null(),
  reach: outcome,
  pick: v.nullable(v.object({ id: count, position: v.tuple([finite, finite, finite]) })),
  inspect: v.null(),
  reveal: v.boolean(),
  describeAt: v.array(v.string()),
  digest: v.string(),
  thumbnail: v.instance(Blob),
  encodeImage: v.instance(Blob),
  encodeSvg: v.nullable(v.object({ file: v.instance(Blob), hasHtml: v.boolean() })),
  encodeDrawing: v.nullable(keyedDrawing),
  encodePng: bytes,
  encodeGif: bytes,
  encodeTile: v.array(bytes),
  startVideo: v.nullable(videoStart),
  encodeVideo: packets,
  finishVideo: packets,
} satisfies Record<keyof Requests, v.GenericSchema>;

export type RequestName = keyof Requests;
export type Reply<Name extends RequestName> = v.InferOutput<(typeof REPLIES)[Name]>;
export type FrameStats = v.InferOutput<typeof stats>;
export type CodecRequest = Extract<RequestName, `encode${string}` | `${string}Video`>;
export type RequestHandlers = {
  [Name in RequestName]: (payload: Requests[Name]) => Promise<Reply<Name>> | Reply<Name>;
};
export type VideoStart = v.InferOutput<typeof videoStart>;
export type Samples = v.InferOutput<typeof samples>;
export type Keying = v.InferOutput<typeof keying>;
export type KeyedKind = Keying["kind"];
export type Outcome = Reply<"reach">;
export type VideoPacket = Reply<"encodeVideo">[number];
