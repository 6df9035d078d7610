import { toFramewrightError } from "../api/error.ts";
import type { CheckOptions, CheckResult } from "../index.ts";
import type { Command } from "./command.ts";
import { GPU_FLAG, PROJECT_FLAG, TIMEOUT_FLAG, withProject } from "./flags.ts";
import { JSON_FLAG, printJson } from "./json.ts";
import { plain } from "./terminal.ts";

/** A browser that stops fails the design that it was checking, and the others go on. */
function asFailure(thrown: unknown): CheckResult {
  const error = toFramewrightError(thrown);
  if (error.code === "usage") throw error;
  return { ok: false, findings: [error.message], notices: [], problem: error.problem };
}

function printResult(design: string, { ok, findings, notices }: CheckResult): void {
  const lines = [...findings, ...notices.map((notice) => `Note: ${notice}`)];
  const text = lines.join("\n").replaceAll("\n", "\n      ");
  console.log(plain(`${ok ? "ok  " : "FAIL"}  ${design}: ${text}`));
}

export const check: Command = {
  name: "check",
  argument: "[design]",
  summary: "Run every design, or one, and report its errors, length, purity and fidelity.",
  flags: {
    project: PROJECT_FLAG,
    timeout: TIMEOUT_FLAG,
    gpu: GPU_FLAG,
    diff: {
      value: "<dir>",
      help: "Write a picture of each frame whose export differs from the browser's painting",
    },
    json: JSON_FLAG,
  },
  examples: ["check", "check poster --project brand", "check poster --diff differences"],
  run(call) {
    const { timeout, diff, json, ...opening } = call.flags;
    return withProject(opening, async (project) => {
      const designs = call.argument === undefined ? project.designNames() : [call.argument];
      if (designs.length === 0)
        throw new Error("The project has no designs. Add functions/<name>/index.js.");
      const results: (CheckResult & { name: string })[] = [];
      for (const name of designs) {
        const checking = project.check(name, { timeout, diff } as CheckOptions);
        const result = await checking.catch(asFailure);
        results.push({ name, ...result });
        if (!json) printResult(name, result);
      }
      const problems = results.filter(({ ok }) => !ok).length;
      if (json) printJson({ ok: problems === 0, designs: results });
      else console.log(`${designs.length} checked, ${problems} with a problem`);
      return problems === 0 ? 0 : 1;
    });
  },
};
