import { formatCount, LIMITS } from "../../design/limits.ts";
import { DEFAULT_SEED } from "../../design/manifest.ts";
import { toProblem } from "../../design/problem.ts";
import type { CheckReport, DesignCall } from "../../protocol/render.ts";
import { ProjectFolder } from "../project/project.ts";
import type { HeadlessStudio } from "../render/headless-studio.ts";
import type { Command } from "./command.ts";
import { PROJECT_FLAG, textOf, TIMEOUT_FLAG, timeoutMsOf } from "./flag-values.ts";
import { describeProblem, plain } from "./terminal.ts";

interface Finding {
  isProblem: boolean;
  lines: string[];
}

function describeLength({ extent, frameRate }: CheckReport): string {
  switch (extent.kind) {
    case "still":
      return "a still";
    case "finite":
      return `${extent.frames} frames, ${(extent.frames / frameRate).toFixed(3)} s at ${frameRate} fps`;
    case "endless":
      return `endless (over ${formatCount(LIMITS.frames)} frames) at ${frameRate} fps`;
    case "unknown":
      return `no end in its first ${extent.frames} frames at ${frameRate} fps`;
  }
}

/** State is a problem only where the design's settings promise that there is none. */
function judge(report: CheckReport): Finding {
  const length = describeLength(report);
  const impureFrame = report.purity?.impureFrame;
  if (report.extent.kind === "still") return { isProblem: false, lines: [length] };
  if (impureFrame === undefined)
    return { isProblem: false, lines: [`${length}; runs its own loop, so seeks replay`] };
  if (impureFrame === null) return { isProblem: false, lines: [`${length}; pure`] };
  if (report.timeline !== "direct")
    return { isProblem: false, lines: [`${length}; stateful, so seeks replay`] };
  return {
    isProblem: true,
    lines: [
      `${length}; not pure: frame ${impureFrame} differs when it is reached directly`,
      'Draw each frame from its number alone, or set timeline: { mode: "replay" }.',
    ],
  };
}

async function checkDesign(studio: HeadlessStudio, call: DesignCall): Promise<Finding> {
  const notices = new Set<string>();
  const finding = await studio
    .check(call, (event) => event.type === "notice" && notices.add(`Note: ${event.text}`))
    .then(judge, (error: unknown) => ({
      isProblem: true,
      lines: [describeProblem(toProblem(error))],
    }));
  return { ...finding, lines: [...finding.lines, ...notices] };
}

export const check: Command = {
  name: "check",
  argument: "[design]",
  summary: "Run every design, or one, and report its errors, length and purity.",
  flags: { project: PROJECT_FLAG, timeout: TIMEOUT_FLAG },
  examples: ["check", "check poster --project brand"],
  async run(call) {
    const timeoutMs = timeoutMsOf(call);
    const project = await ProjectFolder.open(textOf(call, "project") ?? ".");
    if (call.argument !== undefined) project.entryOf(call.argument);
    const designs = call.argument === undefined ? project.listDesigns() : [call.argument];
    if (designs.length === 0)
      throw new Error("The project has no designs. Add functions/<name>/index.js.");

    const { HeadlessStudio } = await import("../render/headless-studio.ts");
    const studio = new HeadlessStudio(project);
    let problems = 0;
    try {
      for (const design of designs) {
        const defaults = { design, inputs: [], preset: null, seed: DEFAULT_SEED, timeoutMs };
        const { isProblem, lines } = await checkDesign(studio, defaults);
        if (isProblem) problems++;
        const text = lines.join("\n").replaceAll("\n", "\n      ");
        console.log(plain(`${isProblem ? "FAIL" : "ok  "}  ${design}: ${text}`));
      }
    } finally {
      await studio.close();
    }
    console.log(`${designs.length} checked, ${problems} with a problem`);
    return problems === 0 ? 0 : 1;
  },
};
