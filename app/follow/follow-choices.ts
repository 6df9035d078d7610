import type { Follow } from "../../src/design/look/follow.ts";
import type { InputSpec } from "../../src/design/manifest/manifest.ts";
import type { Band } from "../../src/design/sound/sound.ts";
import { clamp } from "../ui/clamp.ts";

export type Source = Follow["source"];

export const SOURCES: Record<Source, string> = { sound: "Sound", wave: "Wave", noise: "Noise" };

export const BANDS: Record<string, Band | undefined> = {
  Everything: undefined,
  Bass: [30, 150],
  "Low middle": [150, 500],
  Voice: [300, 3400],
  Treble: [4000, 16_000],
};

const RELEASE_SECONDS = 0.25;
const PERIOD_SECONDS = { wave: 2, noise: 0.5 };

export function bandName(band: Band | undefined): string | undefined {
  return Object.keys(BANDS).find((name) => String(BANDS[name]) === String(band));
}

/** A few words for the input's track. */
export function describeFollow(follow: Follow): string {
  if (follow.source !== "sound" || !follow.band) return SOURCES[follow.source];
  return bandName(follow.band) ?? `${follow.band.join(" to ")} Hz`;
}

/** From the input's value to the further of its limits, or to twice that value. */
export function firstEnds(spec: InputSpec, value: number): Pick<Follow, "from" | "to"> {
  const { min = -Infinity, max = Infinity } = spec;
  if (Number.isFinite(max - min))
    return { from: value, to: max - value >= value - min ? max : min };
  const reach = Math.abs(value) || 1;
  return { from: value, to: clamp(value < max ? value + reach : value - reach, min, max) };
}

/** A wave fits a whole number of times into the length, so that a loop stays seamless. */
export function firstFollow(
  source: Source,
  { from, to }: Pick<Follow, "from" | "to">,
  { frameRate, length }: { frameRate: number; length: number | null },
): Follow {
  if (source === "sound") return { source, release: RELEASE_SECONDS, from, to };
  const frames = Math.max(2, Math.round(PERIOD_SECONDS[source] * frameRate));
  const fitted =
    source === "wave" && length && length > 1
      ? length / Math.max(1, Math.round(length / frames))
      : frames;
  return { source, period: Number(fitted.toFixed(3)), from, to };
}
