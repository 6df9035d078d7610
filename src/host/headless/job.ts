import type { Manifest } from "../../design/manifest/manifest.ts";
import { MisfitError, ProblemError, toProblem, UsageError } from "../../design/problems/problem.ts";
import type { CallResult, DesignCall, HeadlessWindow } from "../../protocol/render.ts";
import type { Sandbox } from "../iframe/sandbox.ts";
import { WarmSandbox } from "../iframe/warm-sandbox.ts";
import type { WatchdogOptions } from "../iframe/watchdog.ts";
import { Project } from "../project.ts";
import type { Composition } from "../composition.ts";
import { compositionOf } from "./call-composition.ts";

export interface HeadlessJob {
  composition: Composition;
  /** A sandbox that holds the composition's design. */
  loaded: Sandbox;
  /** The design's own, whatever the look. */
  manifest: Manifest;
  watchdog: WatchdogOptions;
  signal: AbortSignal;
  onNotice: (text: string) => void;
}

export const page = window as unknown as HeadlessWindow;

const project = new Project();
/** Such a page is asked about one design only. */
const keepsSandbox = new URLSearchParams(location.search).has("warm");
/** A sandbox keeps the time limit that it was opened with. */
let kept: { warm: WarmSandbox; timeoutMs: number } | undefined;

/** A stranger is told that a misfit is their mistake. The command line counts it as a failure. */
function settle<Value>(work: Promise<Value>, isStranger = false): Promise<CallResult<Value>> {
  return work.then(
    (value) => ({ ok: true, value }),
    (error: unknown) => ({
      ok: false,
      problem: toProblem(error),
      isUsage: error instanceof UsageError || (isStranger && error instanceof MisfitError),
    }),
  );
}

/** Loads the design, checks the call's inputs, and does `work` within the call's time limit. */
export function answer<Value>(
  call: DesignCall,
  work: (job: HeadlessJob) => Value | Promise<Value>,
): Promise<CallResult<Value>> {
  const controller = new AbortController();
  let frame: number | undefined;
  const timedOut = (): ProblemError =>
    new ProblemError({
      headline: `Timed out: no frame came for ${call.timeoutMs / 1000} s.`,
      detail:
        "Check that the design calls frame() or done() and has no endless loop, or raise --timeout.",
      frame,
    });
  const tools = {
    signal: controller.signal,
    watchdog: {
      limitMs: call.timeoutMs,
      onStall: () => controller.abort(timedOut()),
      onDrawing: (drawing: number | null) => void (frame = drawing ?? undefined),
    },
    onNotice: (text: string) => page.report({ type: "notice", text }),
  };
  if (kept?.timeoutMs !== call.timeoutMs) kept?.warm.close();
  const warm = kept?.warm ?? new WarmSandbox(project, call.design);
  if (keepsSandbox) kept = { warm, timeoutMs: call.timeoutMs };
  const result = warm.lend(tools, async (loaded) =>
    work({
      ...tools,
      composition: await compositionOf(loaded, call, tools.onNotice),
      loaded: loaded.sandbox,
      manifest: loaded.manifest,
    }),
  );
  return settle(
    result.finally(() => keepsSandbox || warm.close()),
    call.limits !== undefined,
  );
}
