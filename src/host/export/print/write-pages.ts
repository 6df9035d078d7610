import type { FrameRange } from "../../../design/output/frame-range.ts";
import { assertPageCount } from "../../../design/print/page-layout.ts";
import type { ExportProgress } from "../../../protocol/render.ts";
import type { Composition } from "../../composition.ts";
import { pastEndError } from "../length-search.ts";
import type { FrameSource, PageRow, Writer } from "../writer.ts";
import { withLabel } from "./label-error.ts";
import { Pages } from "./pages.ts";
import type { PagesOptions } from "./pages.ts";

interface PagesJob extends PagesOptions {
  range: FrameRange | null;
  rows?: PageRow[] | undefined;
  startWriter: (first: FrameSource["first"], pages: Pages) => Promise<Writer>;
  onProgress: (progress: ExportProgress) => void;
}

/** A file that goes on paper, or holds vectors: a page for each frame of each row. Returns how many. */
export async function writePages(job: PagesJob): Promise<number> {
  const { composition, signal, onProgress } = job;
  const open = (): Promise<Composition> => Promise.resolve(composition);
  const { rows = [{ label: "", open }] } = job;
  const { start, end } = job.range ?? { start: 0, end: 1 };
  const total = rows.length * (end - start);
  assertPageCount(total);
  const told = new Set<string>();
  const notify = (text: string): void => {
    if (!told.has(text)) job.notify(text);
    told.add(text);
  };
  const pages = new Pages({ ...job, notify });
  await pages.prepare();
  const startMs = performance.now();
  let writer: Writer | undefined;
  let done = 0;

  const writeRow = async (row: PageRow): Promise<void> => {
    await pages.open(await row.open());
    for (let frame = start; frame < end; frame++) {
      const outcome = await pages.reach(frame);
      if (outcome.status === "end") {
        if (frame === start) throw pastEndError(frame, outcome.length);
        return notify(`The design ends at frame ${frame}, so the range stops there.`);
      }
      if (outcome.isStill && frame > start)
        return notify("This design is a still, so its range makes one page.");
      writer ??= await job.startWriter(outcome, pages);
      await writer.add();
      const secondsLeft = ((performance.now() - startMs) / 1000 / ++done) * (total - done);
      onProgress({ doneFrames: done, totalFrames: total, secondsLeft });
    }
  };
  for (const row of rows) await writeRow(row).catch(withLabel(row.label));
  await writer?.finish();
  signal.throwIfAborted();
  return done;
}
