// The page that the command line opens in a headless browser. It drives the studio's own export code.
import type { Size } from "../../design/limits.ts";
import { formatOf } from "../../design/output/formats.ts";
import type { CheckReport } from "../../protocol/render.ts";
import { runExport } from "../export/export-job.ts";
import type { ExportJob } from "../export/export-job.ts";
import { throttleProgress } from "../export/throttle-progress.ts";
import { analyzeDesign } from "../analysis/analyze-design.ts";
import { assertCallFits, assertPixels, assertProgressFits } from "./call-limits.ts";
import { pagesOf } from "./call-pages.ts";
import { fileSink } from "./file-sink.ts";
import { answer, page } from "./job.ts";
import { findPureRange } from "./pure-range.ts";

/** A design that has not ended after this much drawing is reported with no length. */
const CHECK_PATIENCE_MS = 60_000;

function once(act: () => void): () => void {
  let isDone = false;
  return () => {
    if (!isDone) act();
    isDone = true;
  };
}

async function photograph({ width, height }: Size): Promise<Blob> {
  const response = await fetch(`job/photograph?width=${width}&height=${height}`);
  if (!response.ok) throw new Error(await response.text());
  return response.blob();
}

page.describe = (call) => answer(call, ({ composition }) => composition.manifest);

page.validate = (call) => answer(call, () => null);

page.findPureRange = (call) =>
  answer(call, async (job) => {
    assertCallFits(call, job.composition);
    const pure = await findPureRange(job, call.range);
    assertCallFits({ ...call, range: pure?.range ?? call.range }, job.composition);
    return pure;
  });

page.join = (call) =>
  answer(call, async (job) => {
    const { joinParts } = await import("../export/video/join-parts.ts");
    const readPart = async (index: number): Promise<Blob> =>
      (await fetch(`job/part?index=${index}`)).blob();
    await joinParts({
      ...job,
      ...call,
      format: formatOf(call.format),
      parts: call.parts.map((_, index) => () => readPart(index)),
      isExcerpt: call.range !== null,
      sink: fileSink,
    });
    return null;
  });

page.render = (call) =>
  answer(call, async (loaded) => {
    assertCallFits(call, loaded.composition);
    const report = throttleProgress((progress) => page.report({ type: "progress", ...progress }));
    const job: ExportJob = {
      ...loaded,
      format: formatOf(call.format),
      ...(await pagesOf(call, loaded)),
      range: call.range,
      seek: call.seek,
      length: null,
      sink: fileSink,
      onPlaying: once(() => page.report({ type: "playing" })),
      onSize: (size) => call.limits && assertPixels(size, call.limits),
      onProgress(progress) {
        assertProgressFits(call, progress);
        report(progress);
      },
    };
    if (!call.contactSheet) return runExport(job);
    const { writeContactSheet } = await import("../export/contact-sheet.ts");
    return writeContactSheet(job, call.contactSheet);
  });

page.check = (call) =>
  answer(call, async (job) => {
    const { frameRate, timeline, isEndless } = job.composition.manifest;
    const hasNoEnd = isEndless && timeline?.frames === undefined;
    const report: CheckReport = {
      frameRate,
      timeline: timeline?.mode ?? null,
      extent: { kind: "endless" },
      purity: null,
      fidelity: null,
    };
    await analyzeDesign({
      ...job,
      checksPurity: true,
      isPatient: (_, workedMs) => workedMs < (hasNoEnd ? 1000 : CHECK_PATIENCE_MS),
      onExtent(extent) {
        if (!hasNoEnd) report.extent = extent;
      },
      onPurity: (impureFrame) => (report.purity = { impureFrame }),
    });
    const { checkFidelity } = await import("../fidelity/check-fidelity.ts");
    report.fidelity = await checkFidelity({
      ...job,
      extent: report.extent,
      photograph,
    });
    return report;
  });
