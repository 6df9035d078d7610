import { choose, unknownName } from "../device/checks.ts";
import type { Color } from "../device/color.ts";
import { downloadText } from "../device/download.ts";

const CHANNEL_FORMATS = {
  rgb: { size: 3, full: 255 },
  rgba: { size: 4, full: 255 },
  rgbf: { size: 3, full: 1 },
  rgbaf: { size: 4, full: 1 },
};

/** Channels from 0 to 255, or with an `f` from 0 to 1. */
export type ChannelFormat = keyof typeof CHANNEL_FORMATS;

/** One list of channels, and of stops if it has them, for each number of steps. */
interface PresetEntry {
  identifier: string;
  format: ChannelFormat;
  colors: number[][];
  positions?: number[][];
}

export function unpackColors(
  where: string,
  channels: ArrayLike<number>,
  format: ChannelFormat,
): Color[] {
  const { size, full } = choose(where, "format", CHANNEL_FORMATS, format);
  const values = Array.from(channels);
  if (values.length === 0 || values.length % size !== 0) {
    throw new RangeError(
      `${where}: there are ${values.length} numbers, but each "${format}" colour takes ${size}.`,
    );
  }
  const wrong = values.findIndex(
    (value) => !(typeof value === "number" && value >= 0 && value <= full),
  );
  if (wrong >= 0) {
    throw new RangeError(
      `${where}: item ${wrong} is ${JSON.stringify(values[wrong])}, but "${format}" takes numbers from 0 to ${full}.`,
    );
  }
  return Array.from({ length: values.length / size }, (_, i) =>
    values.slice(i * size, (i + 1) * size).map((value) => value / full),
  );
}

function isEntry(entry: Partial<PresetEntry> | null): entry is PresetEntry {
  const colors = entry?.colors;
  return (
    typeof entry?.identifier === "string" &&
    Array.isArray(colors) &&
    colors.length > 0 &&
    colors.every(Array.isArray)
  );
}

function parseEntries(where: string, text: string): PresetEntry[] {
  let entries: unknown;
  try {
    entries = JSON.parse(text);
  } catch (cause) {
    throw new Error(`${where}: the file is not JSON: ${(cause as Error).message}.`, { cause });
  }
  if (Array.isArray(entries) && entries.every(isEntry)) return entries;
  throw new Error(
    `${where}: the file is not a list of presets. Write [{ "identifier": "dusk", "format": "rgb", "colors": [[0, 0, 40, 255, 128, 0]] }].`,
  );
}

/** The preset's list for that many steps, else its longest. */
export async function loadPreset(
  url: string | URL,
  name: string,
  steps: number | undefined,
): Promise<{ colors: Color[]; stops: number[] | undefined }> {
  const where = `ColorScale "${String(url).slice(0, 200)}"`;
  const entries = parseEntries(where, await downloadText(where, url));
  const names = entries.map(({ identifier }) => identifier);
  const entry = entries[names.indexOf(name)];
  if (!entry) throw unknownName(where, "preset", name, names);
  const lists = entry.colors.map((channels, index) => ({
    colors: unpackColors(`${where}, preset "${name}"`, channels, entry.format),
    stops: entry.positions?.[index],
  }));
  const longest = lists.reduce((a, b) => (b.colors.length > a.colors.length ? b : a));
  return lists.find(({ colors }) => colors.length === steps) ?? longest;
}
