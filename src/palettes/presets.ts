import * as d3 from "d3-scale-chromatic";
import type { PresetName } from "./names.ts";
import { resample, type Rgba } from "./ramp.ts";

/** The colours published for that many steps, else the longest list that there is. */
type Preset = (steps: number | undefined) => readonly string[];

const TABLE_LENGTH = 256;

function table(colorAt: (position: number) => string): Preset {
  return () => Array.from({ length: TABLE_LENGTH }, (_, i) => colorAt(i / (TABLE_LENGTH - 1)));
}

function classes(bySteps: readonly (readonly string[])[]): Preset {
  return (steps = -1) => bySteps[steps] ?? bySteps.at(-1)!;
}

/** Categories have no order, so mixing two of them would mean nothing: they start again. */
function categories(colors: readonly string[]): Preset {
  return (steps = colors.length) =>
    Array.from({ length: steps }, (_, i) => colors[i % colors.length]!);
}

const PRESETS: Record<PresetName, Preset> = {
  viridis: table(d3.interpolateViridis),
  magma: table(d3.interpolateMagma),
  inferno: table(d3.interpolateInferno),
  plasma: table(d3.interpolatePlasma),
  cividis: table(d3.interpolateCividis),
  turbo: table(d3.interpolateTurbo),
  YlGn: classes(d3.schemeYlGn),
  YlGnBu: classes(d3.schemeYlGnBu),
  GnBu: classes(d3.schemeGnBu),
  BuGn: classes(d3.schemeBuGn),
  PuBuGn: classes(d3.schemePuBuGn),
  PuBu: classes(d3.schemePuBu),
  BuPu: classes(d3.schemeBuPu),
  RdPu: classes(d3.schemeRdPu),
  PuRd: classes(d3.schemePuRd),
  OrRd: classes(d3.schemeOrRd),
  YlOrRd: classes(d3.schemeYlOrRd),
  YlOrBr: classes(d3.schemeYlOrBr),
  Purples: classes(d3.schemePurples),
  Blues: classes(d3.schemeBlues),
  Greens: classes(d3.schemeGreens),
  Oranges: classes(d3.schemeOranges),
  Reds: classes(d3.schemeReds),
  Greys: classes(d3.schemeGreys),
  Spectral: classes(d3.schemeSpectral),
  RdYlBu: classes(d3.schemeRdYlBu),
  RdYlGn: classes(d3.schemeRdYlGn),
  RdBu: classes(d3.schemeRdBu),
  RdGy: classes(d3.schemeRdGy),
  PiYG: classes(d3.schemePiYG),
  PRGn: classes(d3.schemePRGn),
  BrBG: classes(d3.schemeBrBG),
  // d3 has this one from purple to orange, and ColorBrewer from orange to purple.
  PuOr: (steps) => classes(d3.schemePuOr)(steps).toReversed(),
  Set1: categories(d3.schemeSet1),
  Set2: categories(d3.schemeSet2),
  Set3: categories(d3.schemeSet3),
  Dark2: categories(d3.schemeDark2),
  Paired: categories(d3.schemePaired),
  Accent: categories(d3.schemeAccent),
  Pastel1: categories(d3.schemePastel1),
  Pastel2: categories(d3.schemePastel2),
};

/** d3 writes `#rrggbb` or `rgb(r, g, b)`. */
function read(css: string): Rgba {
  const isHex = css.startsWith("#");
  const bytes = css.match(isHex ? /\w\w/g : /\d+/g)!.map((text) => parseInt(text, isHex ? 16 : 10));
  return [bytes[0]! / 255, bytes[1]! / 255, bytes[2]! / 255, 1];
}

/** The published colours. A number of steps that has none is mixed from the longest list. */
export function presetColors(name: PresetName, steps?: number): Rgba[] {
  const colors = PRESETS[name](steps).map(read);
  return steps === undefined ? colors : resample(colors, steps);
}
