// The page that the command line opens in a headless browser. It drives the studio's own export code.
import { formatOf } from "../../design/formats.ts";
import { ProblemError, toProblem, UsageError } from "../../design/problem.ts";
import type { Sink } from "../../export/encoder.ts";
import type { CallResult, CheckReport, DesignCall, HeadlessWindow } from "../../protocol/render.ts";
import { runExport } from "../export/export-job.ts";
import { Project } from "../project.ts";
import type { WatchdogOptions } from "../iframe/watchdog.ts";
import type { Subject } from "../subject.ts";
import { surveyDesign } from "../survey/survey-design.ts";
import { subjectOf } from "./call-subject.ts";

interface Job {
  subject: Subject;
  watchdog: WatchdogOptions;
  signal: AbortSignal;
  onNotice: (text: string) => void;
}

/** A design that has not ended after this much drawing is reported with no length. */
const CHECK_PATIENCE_MS = 60_000;

const page = window as unknown as HeadlessWindow;
const project = new Project();

const fileSink: Sink = {
  async write(data, position) {
    const response = await fetch(`job/output?position=${position}`, {
      method: "POST",
      body: new Blob([data]),
    });
    if (!response.ok) throw new Error(await response.text());
  },
};

async function answer<Value>(
  call: DesignCall,
  work: (job: Job) => Promise<Value>,
): Promise<CallResult<Value>> {
  const controller = new AbortController();
  const { signal } = controller;
  const timedOut = new ProblemError({
    headline: `Timed out: no frame came for ${call.timeoutMs / 1000} s.`,
    detail:
      "Check that the design calls frame() or done() and has no endless loop, or raise --timeout.",
  });
  const watchdog = { limitMs: call.timeoutMs, onStall: () => controller.abort(timedOut) };
  const onNotice = (text: string): void => void page.report({ type: "notice", text });
  try {
    const subject = await subjectOf(project, call, { watchdog, signal }, onNotice);
    return { ok: true, value: await work({ subject, watchdog, signal, onNotice }) };
  } catch (error) {
    return { ok: false, problem: toProblem(error), isUsage: error instanceof UsageError };
  }
}

page.render = (call) =>
  answer(call, (job) =>
    runExport({
      ...job,
      format: formatOf(call.format),
      options: call.options,
      range: call.range,
      seek: call.seek,
      length: null,
      sink: fileSink,
      onProgress: (progress) => void page.report({ type: "progress", ...progress }),
    }),
  );

page.check = (call) =>
  answer(call, async (job) => {
    const { frameRate, timeline, isEndless } = job.subject.manifest;
    const hasNoEnd = isEndless && timeline?.frames === undefined;
    const report: CheckReport = {
      frameRate,
      timeline: timeline?.mode ?? null,
      extent: { kind: "endless" },
      purity: null,
    };
    await surveyDesign({
      ...job,
      checksPurity: true,
      sliceMs: 100,
      rest: () => Promise.resolve(),
      isPatient: (_, workedMs) => workedMs < (hasNoEnd ? 1000 : CHECK_PATIENCE_MS),
      onExtent(extent) {
        if (!hasNoEnd) report.extent = extent;
      },
      onPurity: (impureFrame) => (report.purity = { impureFrame }),
    });
    return report;
  });
