// What a submitter and a worker put in Redis for each other. Each checks what it reads.
import * as v from "valibot";
import type { RenderCall } from "../../protocol/render.ts";

/** The braces are a hash tag: a cluster must keep all the keys of a queue on one node. */
export const QUEUE_NAME = "{renders}";
/** A server's stills have slots of their own, so that they never wait for a long video. */
export const STILL_QUEUE_NAME = "{stills}";
export const KEY_PREFIX = "framewright";
/** Whatever is left in Redis goes after this long. A running batch renews what it needs. */
export const KEEP_SECONDS = 24 * 60 * 60;

export const KEYS = {
  /** A file of a project, or an input. Batches share these. */
  file: (hash: string): string => `${KEY_PREFIX}:file:${hash}`,
  /** A rendered file. Its submitter removes it. */
  result: (jobId: string, hash: string): string => `${KEY_PREFIX}:result:${jobId}:${hash}`,
  /** Holds a Snapshot. Removing it withdraws the batch. */
  batch: (id: string): string => `${KEY_PREFIX}:batch:${id}`,
};

const hash = v.pipe(v.string(), v.regex(/^[\da-f]{64}$/));
/** Pairs of a name and the SHA-256 of the file that it stands for. */
const files = v.array(v.tuple([v.string(), hash]));
const maybeText = v.optional(v.string());
const maybeNumber = v.optional(v.number());

/** A built project, by the paths that the project server answers to. */
export const SNAPSHOT = v.object({
  version: v.string(),
  network: v.union([
    v.picklist(["all", "none"]),
    v.array(v.pipe(v.string(), v.regex(/^[\w*.:-]+$/))),
  ]),
  files,
});

export const JOB = v.object({
  batch: v.string(),
  /** The text of the call's look, which may be large, travels as a file. */
  look: v.optional(hash),
  /** Only the page reads the rest, and it reads no file but those listed here. */
  call: v.custom<RenderCall>((call) => v.is(v.object({ design: v.string() }), call)),
  files,
});

export const PROGRESS = v.object({
  doneFrames: v.number(),
  totalFrames: v.nullable(v.number()),
  secondsLeft: v.nullable(v.number()),
});

export const OUTCOME = v.variant("status", [
  v.object({
    status: v.literal("done"),
    hash,
    frames: v.number(),
    notices: v.array(v.string()),
    playsMedia: v.optional(v.boolean()),
  }),
  v.object({
    status: v.literal("failed"),
    /** The call was wrong, not the design. */
    isUsage: v.optional(v.boolean()),
    problem: v.object({
      headline: v.string(),
      detail: maybeText,
      frame: maybeNumber,
      place: v.optional(
        v.object({ file: v.string(), line: maybeNumber, column: maybeNumber, source: maybeText }),
      ),
    }),
  }),
  /** The batch was withdrawn, or Redis no longer holds something that the job needs. */
  v.object({ status: v.literal("lost") }),
]);

export type Snapshot = v.InferOutput<typeof SNAPSHOT>;
export type JobData = v.InferOutput<typeof JOB>;
export type Outcome = v.InferOutput<typeof OUTCOME>;

export const LOST: Outcome = { status: "lost" };
