// Apart from the colours, so that a palette can be checked without loading them.

export const PRESET_GROUPS = {
  Perceptual: ["viridis", "magma", "inferno", "plasma", "cividis", "turbo"],
  "Multi-hue": [
    "YlGn",
    "YlGnBu",
    "GnBu",
    "BuGn",
    "PuBuGn",
    "PuBu",
    "BuPu",
    "RdPu",
    "PuRd",
    "OrRd",
    "YlOrRd",
    "YlOrBr",
  ],
  "Single hue": ["Purples", "Blues", "Greens", "Oranges", "Reds", "Greys"],
  Diverging: ["Spectral", "RdYlBu", "RdYlGn", "RdBu", "RdGy", "PiYG", "PRGn", "PuOr", "BrBG"],
  Qualitative: ["Set1", "Set2", "Set3", "Dark2", "Paired", "Accent", "Pastel1", "Pastel2"],
} as const;

export const MOST_STEPS = 4096;

export type PresetName = (typeof PRESET_GROUPS)[keyof typeof PRESET_GROUPS][number];

export const PRESET_NAMES: readonly PresetName[] = Object.values(PRESET_GROUPS).flat();

/** In any letter case. */
export function findPreset(name: string): PresetName | undefined {
  const wanted = name.trim().toLowerCase();
  return PRESET_NAMES.find((known) => known.toLowerCase() === wanted);
}
