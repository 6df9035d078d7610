import * as v from "valibot";
import type { SoundAnalysis } from "../design/sound/analysis.ts";
import { REPLIES } from "./requests.ts";
import type { RequestName, Requests } from "./requests.ts";

export type SoundAnswer = { duration: number; analysis?: SoundAnalysis } | { error: string };

/** The host first posts a MessagePort to the iframe's window; these messages travel over it. */
export type HostMessage =
  | {
      [Name in RequestName]: { type: "request"; id: number; name: Name; payload: Requests[Name] };
    }[RequestName]
  /** The iframe has been given this size, and later requests wait until it shows. */
  | { type: "resize"; width: number; height: number }
  /** Answers a `static` message; null where there is no such file. `size` is that of the whole file. */
  | { type: "static"; id: number; file: Blob | null; size?: number | undefined }
  | { type: "sound"; id: number; answer: SoundAnswer }
  /** Answers a `chunk` message; null where it cannot be fetched. */
  | { type: "chunk"; name: string; code: string | null };

const finite = v.pipe(v.number(), v.finite());
const count = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
const text = v.pipe(
  v.string(),
  v.transform((whole) => whole.slice(0, 2000)),
);

/** A design's error before the host has found its place in the user's files. */
const fault = v.object({
  headline: text,
  detail: v.optional(text),
  frame: v.optional(count),
  /** Positions in the design's bundle, innermost call first; both count from 1. */
  stack: v.array(v.object({ line: count, column: count })),
  /** For a mistake in the exports: the keys that lead to it. */
  path: v.optional(v.array(v.string())),
  /** For a mistake in a shader: its whole text, and the line of it, from 1. */
  shader: v.optional(v.object({ source: v.string(), line: count })),
});

const modifiers = {
  shiftKey: v.boolean(),
  ctrlKey: v.boolean(),
  metaKey: v.boolean(),
  altKey: v.boolean(),
};
const position = { clientX: finite, clientY: finite, screenX: finite, screenY: finite };

/** What the designer did inside the iframe, where the studio cannot listen. */
const gesture = v.variant("type", [
  v.object({
    type: v.literal("keydown"),
    key: text,
    code: text,
    repeat: v.boolean(),
    ...modifiers,
  }),
  v.object({
    type: v.literal("wheel"),
    deltaX: finite,
    deltaY: finite,
    deltaMode: count,
    ...position,
    ...modifiers,
  }),
  v.object({
    type: v.picklist(["pointerdown", "pointermove", "pointerup"]),
    pointerId: finite,
    pointerType: text,
    isPrimary: v.boolean(),
    button: finite,
    buttons: count,
    ...position,
    ...modifiers,
  }),
  v.object({
    type: v.picklist(["drop", "paste"]),
    files: v.array(v.instance(File)),
    /** By MIME type. */
    texts: v.record(v.string(), v.string()),
  }),
]);

/** How an `edit` stands before it draws. */
const checked = v.object({
  type: v.literal("checked"),
  ...REPLIES.check.entries,
  memory: v.unknown(),
  /** If false, the request's failure follows and says why. */
  isConfigured: v.boolean(),
});

export const SANDBOX_MESSAGE = v.variant("type", [
  v.object({ type: v.literal("reply"), id: count, value: v.unknown() }),
  v.object({ type: v.literal("failure"), id: count, fault }),
  checked,
  /** An error that came between requests. */
  v.object({ type: v.literal("fault"), fault }),
  /** The run was lost between requests, and the pictures made so far may be too. */
  v.object({ type: v.literal("lost") }),
  /** Sent before design code runs, which may never return. Null where frames are no longer told. */
  v.object({ type: v.literal("drawing"), frame: v.nullable(count) }),
  v.object({ type: v.literal("notice"), text }),
  /** Asks for a file of the project's `static/` folder, or for a range of its bytes. */
  v.object({
    type: v.literal("static"),
    id: count,
    path: v.string(),
    range: v.optional(v.object({ start: count, end: count })),
  }),
  /** Asks for a sound's length, and perhaps its analysis. */
  v.object({
    type: v.literal("sound"),
    id: count,
    source: v.union([v.string(), v.file()]),
    wantsAnalysis: v.boolean(),
  }),
  /** Asks for a part of the sandbox's own code. */
  v.object({
    type: v.literal("chunk"),
    name: v.pipe(v.string(), v.regex(/^sandbox-[\w.-]+\.js$/)),
  }),
  v.object({ type: v.literal("gesture"), gesture }),
]);

export type Checked = Omit<v.InferOutput<typeof checked>, "type">;
export type Fault = v.InferOutput<typeof fault>;
export type Gesture = v.InferOutput<typeof gesture>;
export type SandboxMessage = v.InferOutput<typeof SANDBOX_MESSAGE>;
