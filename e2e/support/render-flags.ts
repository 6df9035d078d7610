import { toProblem, UsageError } from "../../src/design/problems/problem.ts";
import { formatProblem } from "../../src/node/api/error.ts";
import { readRenderRequest } from "../../src/node/api/render-request.ts";
import { parseCall } from "../../src/node/cli/command.ts";
import { render } from "../../src/node/cli/render.ts";
import { ProjectFolder } from "../../src/node/project/project.ts";
import type { Browser } from "../../src/node/render/browser.ts";
import { HeadlessStudio } from "../../src/node/render/headless-studio.ts";
import { writeWhole } from "../../src/node/render/output-file.ts";
import { decodeFrames } from "./media.ts";

/**
 * Runs `framewright render` on one file in the current folder, and decodes the file. It takes the
 * same flags, but starts no process and no browser.
 */
export async function renderFlags(browser: Browser, design: string, out: string, flags: string[]) {
  const options = parseCall(render, [design, ...flags]).flags;
  const { call } = await readRenderRequest(design, { ...options, out });
  const project = await ProjectFolder.open(".");
  const studio = new HeadlessStudio(project, { browser: Promise.resolve(browser) });
  try {
    await writeWhole(out, (output) => studio.render(call, output, () => {}));
  } finally {
    await studio.close();
  }
  return decodeFrames(out);
}

/** What the command would print about a render that fails, and whether it would blame the call. */
export function refusalOf(rendering: Promise<unknown>) {
  return rendering.then(
    () => ({ isWrongCall: false, text: "It was not refused." }),
    (error: unknown) => ({
      isWrongCall: error instanceof UsageError,
      text: formatProblem(toProblem(error)),
    }),
  );
}
