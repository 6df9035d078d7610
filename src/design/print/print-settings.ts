import { DefinitionError, expectKeys, expectRecord } from "../problems/definition-error.ts";
import { UsageError } from "../problems/problem.ts";
import { quote } from "../problems/wording.ts";
import type { PrintSettings } from "../manifest/manifest.ts";
import { assertBleedFits, readBleed, readPaper } from "./paper.ts";
import { assertDpi } from "./print-options.ts";

const PATH = ["settings", "print"];

function textOf(value: unknown): string {
  return typeof value === "string" ? value : quote(value);
}

/** The path below `static/` that a profile's URL names, or null. */
export function staticPathOf(url: string): string | null {
  return /^(?:\.?\/)?static\/(.+)$/.exec(url)?.[1] ?? null;
}

function assertProfileUrl(url: unknown): void {
  if (typeof url === "string" && (url.startsWith("data:") || staticPathOf(url))) return;
  throw new UsageError(
    `The profile cannot be ${quote(url)}.`,
    'Import the .icc file and give what the import gives, or put it in static/ and write "/static/press.icc".',
  );
}

export function readPrintSettings(print: unknown): PrintSettings {
  const written = expectRecord(print, PATH, '{ paper: "A4", bleed: "3mm" }');
  const { paper, bleed, dpi, profile } = written;
  const checks: Record<keyof PrintSettings, () => unknown> = {
    paper: () => readPaper(textOf(paper)),
    bleed() {
      const points = readBleed(textOf(bleed));
      if (paper !== undefined) assertBleedFits(points, readPaper(textOf(paper)));
    },
    dpi: () => assertDpi(dpi),
    profile: () => assertProfileUrl(profile),
  };
  expectKeys(written, Object.keys(checks), PATH);
  for (const [key, check] of Object.entries(checks)) {
    try {
      if (written[key] !== undefined) check();
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      throw new DefinitionError([...PATH, key], error.message, error.problem.detail ?? "");
    }
  }
  return { ...written, bleed: bleed === undefined ? undefined : textOf(bleed) };
}
