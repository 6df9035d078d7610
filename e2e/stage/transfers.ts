import { mkdirSync, writeFileSync } from "node:fs";
import type { Locator } from "playwright/test";
import { centreOf } from "../studio/helpers.ts";
import type { Files } from "../support/project.ts";
import { test } from "../support/fixtures.ts";

/** Drops files on the element's middle, as the system would: whatever is there gets them, an iframe too. */
export async function dropFiles(target: Locator, files: Files) {
  mkdirSync(test.info().outputDir, { recursive: true });
  const paths = Object.entries(files).map(([name, content]) => {
    const path = test.info().outputPath(name);
    writeFileSync(path, content);
    return path;
  });
  const page = target.page();
  const session = await page.context().newCDPSession(page);
  const drag = {
    ...(await centreOf(target)),
    data: { items: [], files: paths, dragOperationsMask: 1 },
  };
  for (const type of ["dragEnter", "dragOver", "drop"] as const) {
    await session.send("Input.dispatchDragEvent", { type, ...drag });
  }
  await session.detach();
}
