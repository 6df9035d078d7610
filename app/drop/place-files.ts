import { toProblem } from "../../src/design/problems/problem.ts";
import { quote } from "../../src/design/problems/wording.ts";
import type { Player } from "../../src/host/player/player.ts";
import { useRowStore } from "../batch/row-store.ts";
import { addFiles, useTable } from "../batch/table-store.ts";
import type { DroppedFile } from "../batch/table-store.ts";
import { importLook } from "../looks/look-actions.ts";
import { openLook } from "../looks/open-look.ts";
import { say } from "../session/messages.tsx";
import type { Place } from "../session/place-context.ts";
import { destinationsOf } from "./destinations.ts";
import type { InputSort, Outcome } from "./destinations.ts";
import { ask } from "./question.ts";
import { sortOf } from "./sort-file.ts";
import type { Sort } from "./sort-file.ts";
import { openInOwnDesign } from "./waiting-look.ts";

type Target = Pick<Place, "project" | "design"> & { player: Player };
type SortedFile = DroppedFile & { sort: Sort | null };
type Report = Outcome & { faults: string[] };

const INPUT_SORTS: InputSort[] = ["table", "picture", "font", "video", "sound"];

const nameOf = (path: string): string => path.normalize("NFC").toLowerCase().split(/[/\\]/).at(-1)!;

function listed(files: File[]): string {
  const more = files.length - 1;
  return `${quote(files[0]!.name)}${more > 0 ? ` and ${more} more` : ""}`;
}

/** A table that no input is left to take opens as a batch, with all that came with it. An open one takes the files that it names. */
function filesForBatch(player: Player, files: SortedFile[]): SortedFile[] {
  const tables = files.filter(({ sort }) => sort === "table");
  if (tables.length > destinationsOf(player, "table").length)
    return files.filter(({ sort }) => sort !== "look");
  if (!useTable.getState().table) return [];
  const { rows } = useRowStore.getState();
  const cells = rows.flatMap(({ inputs, sound }) => (sound ? [...inputs, sound] : inputs));
  const named = new Set(cells.map(({ text }) => nameOf(text)));
  return files.filter(({ path }) => path.includes("/") || named.has(nameOf(path)));
}

async function placeLook({ player, project, design }: Target, file: File): Promise<boolean> {
  const { look, notices } = await importLook(file);
  const isElsewhere =
    look.design !== design && project.store.getState().info?.designs.includes(look.design);
  if (isElsewhere) openInOwnDesign(look, notices);
  else await openLook(player, design, look, notices);
  return !isElsewhere;
}

async function placeInInputs(
  player: Player,
  sort: InputSort,
  files: File[],
  report: Report,
): Promise<void> {
  let free = destinationsOf(player, sort);
  if (free.length === 0) {
    report.faults.push(`This design has no input for a ${sort}, so ${listed(files)} went nowhere.`);
    return;
  }
  const waiting = [...files];
  while (waiting.length > 0 && free.length > 0) {
    const chosen = free.length > 1 ? await ask(waiting[0]!, free) : free[0];
    if (!chosen) return;
    try {
      const { done, notices } = await chosen.take(
        waiting.splice(0, chosen.takesMany ? Infinity : 1),
      );
      report.done.push(...done);
      report.notices.push(...notices);
      free = free.filter((other) => other !== chosen);
    } catch (error) {
      const { headline, detail = "" } = toProblem(error);
      report.faults.push(`${headline} ${detail}`.trim());
    }
  }
  if (waiting.length > 0) report.notices.push(`There is no place left for ${listed(waiting)}.`);
}

function announce({ done, notices, faults }: Report): void {
  const [headline, ...rest] = [...faults, ...done, ...notices];
  const tone = faults.length > 0 ? "problem" : notices.length > 0 ? "warning" : "info";
  if (headline) say({ tone, headline, detail: rest.slice(0, 6).join(" ") });
}

/** Puts each file where it belongs, and says what came of it. A look goes first, so that the rest lies over it. */
export async function placeFiles(target: Target, dropped: DroppedFile[]): Promise<void> {
  const { player } = target;
  const sorted: SortedFile[] = [];
  for (const each of dropped) sorted.push({ ...each, sort: await sortOf(each.file) });
  const look = sorted.find(({ sort }) => sort === "look");
  if (look && !(await placeLook(target, look.file))) return;
  // The inputs are not known while the design loads.
  if (!player.store.getState().manifest) await player.currentComposition();

  const forBatch = new Set(filesForBatch(player, sorted));
  const ofSort = (wanted: Sort | null): File[] =>
    sorted.filter((each) => each.sort === wanted && !forBatch.has(each)).map(({ file }) => file);
  if (forBatch.size > 0) addFiles([...forBatch]);
  const report: Report = { done: [], notices: [], faults: [] };
  for (const sort of INPUT_SORTS) {
    if (ofSort(sort).length > 0) await placeInInputs(player, sort, ofSort(sort), report);
  }
  if (ofSort("look").length > 1)
    report.notices.push(`Only one look can be open, and that is ${quote(look!.file.name)}.`);
  if (ofSort(null).length > 0) {
    report.faults.push(
      `The studio has no use for ${listed(ofSort(null))}. It takes a picture, font, sound, video, table or look.`,
    );
  }
  announce(report);
}
