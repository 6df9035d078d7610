import { readFile } from "node:fs/promises";
import type { Chromium } from "./devtools/chromium.ts";

/** What the browser's processes hold besides mapped files. 0 where there is no /proc to tell. */
export async function browserBytes({ session }: Chromium): Promise<number> {
  const { processInfo } = await session.send<{ processInfo: { id: number }[] }>(
    "SystemInfo.getProcessInfo",
  );
  const statuses = await Promise.all(
    processInfo.map(({ id }) => readFile(`/proc/${id}/status`, "utf8").catch(() => "")),
  );
  const sizes = [...statuses.join("").matchAll(/^Rss(?:Anon|Shmem):\s*(\d+) kB/gm)];
  return sizes.reduce((sum, [, kilobytes]) => sum + Number(kilobytes) * 1024, 0);
}
