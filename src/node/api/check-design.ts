import { join } from "node:path";
import { safeName } from "../../design/output/file-names.ts";
import { formatCount, LIMITS } from "../../design/limits.ts";
import type { CheckReport, DesignCall, Fidelity, FrameDifference } from "../../protocol/render.ts";
import type { HeadlessStudio } from "../render/headless-studio.ts";
import { writeWhole } from "../render/output-file.ts";
import { toFramewrightError } from "./error.ts";
import type { CheckResult } from "./types.ts";

function describeLength({ extent, frameRate }: CheckReport): string {
  const rate = `${Number(frameRate.toFixed(3))} fps`;
  switch (extent.kind) {
    case "still":
      return "a still";
    case "finite":
      return `${extent.frames} frames, ${(extent.frames / frameRate).toFixed(3)} s at ${rate}`;
    case "endless":
      return `endless (over ${formatCount(LIMITS.frames)} frames) at ${rate}`;
    case "unknown":
      return `no end in its first ${extent.frames} frames at ${rate}`;
  }
}

/** State is a problem only where the design's settings promise that there is none. */
function judge(report: CheckReport): Omit<CheckResult, "notices"> {
  const length = describeLength(report);
  const impureFrame = report.purity?.impureFrame;
  if (report.extent.kind === "still") return { ok: true, findings: [length] };
  if (impureFrame === undefined)
    return { ok: true, findings: [`${length}; runs its own loop, so seeks replay`] };
  if (impureFrame === null) return { ok: true, findings: [`${length}; pure`] };
  if (report.timeline !== "direct")
    return { ok: true, findings: [`${length}; stateful, so seeks replay`] };
  return {
    ok: false,
    findings: [
      `${length}; not pure: frame ${impureFrame} differs when it is reached directly`,
      'Draw each frame from its number alone, or set timeline: { mode: "replay" }.',
    ],
  };
}

function describeFidelity({ frames, differences }: Fidelity): string[] {
  if (frames.length === 0)
    return ["Not compared with the browser's painting: it is over 36 megapixels."];
  if (differences.length === 0) {
    const which = `${frames.length > 1 ? "frames" : "frame"} ${frames.join(", ")}`;
    return [`The export matches the browser's painting at ${which}.`];
  }
  return differences.map(
    ({ frame, pixels, elements }) =>
      `Frame ${frame} differs from the browser's painting in ${formatCount(pixels)} px, at ${elements.join(", ")}.`,
  );
}

/** Returns the lines that say where the pictures are, or how to get them. */
async function saveDifferences(
  differences: FrameDifference[],
  design: string,
  folder: string | undefined,
): Promise<string[]> {
  if (folder === undefined) return differences.length > 0 ? ["See it with --diff <dir>."] : [];
  const saved = differences.map(async ({ frame, picture }) => {
    const path = join(folder, `${safeName(design)}-${frame}.png`);
    await writeWhole(path, (output) => output.write(Buffer.from(picture, "base64"), 0));
    return `Wrote ${path}`;
  });
  return Promise.all(saved);
}

/** It rejects only with trouble that is not the design's. */
export async function checkDesign(
  studio: HeadlessStudio,
  call: DesignCall,
  diffFolder: string | undefined,
): Promise<CheckResult> {
  const notices = new Set<string>();
  try {
    const report = await studio.check(call, (event) => {
      if (event.type === "notice") notices.add(event.text);
    });
    const { ok, findings } = judge(report);
    const differences = report.fidelity?.differences ?? [];
    if (report.fidelity) findings.push(...describeFidelity(report.fidelity));
    findings.push(...(await saveDifferences(differences, call.design, diffFolder)));
    return { ok: ok && differences.length === 0, findings, notices: [...notices] };
  } catch (error) {
    const { code, message, problem } = toFramewrightError(error);
    if (code === "environment") throw error;
    return { ok: false, findings: [message], notices: [...notices], problem };
  }
}
