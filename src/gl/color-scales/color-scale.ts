import type { WritableNumbers } from "../../math/index.ts";
import { findPreset, MOST_STEPS, PRESET_NAMES, type PresetName } from "../../palettes/names.ts";
import { presetColors } from "../../palettes/presets.ts";
import { evenPositions, mix, SPACES, type ColorSpace, type Rgba } from "../../palettes/ramp.ts";
import { choose, unknownName } from "../device/checks.ts";
import { toRgba, type Color } from "../device/color.ts";
import type { Device } from "../device/device.ts";
import { Texture } from "../textures/texture.ts";
import { loadPreset, unpackColors, type ChannelFormat } from "./preset-file.ts";

export interface ColorScaleOptions {
  /** Where each colour lies, rising from 0 to 1. Evenly spaced by default. */
  stops?: ArrayLike<number>;
  /** Makes that many evenly spaced colours. A preset gives its published ones where it has them. */
  steps?: number;
  /** "linear" by default. */
  interpolation?: "linear" | "nearest";
  /** Where colours are mixed. "lab" by default. */
  space?: ColorSpace;
}

export interface ChannelOptions {
  /** "rgb" by default. */
  space?: ColorSpace;
  /** On by default. */
  alpha?: boolean;
}

const WHERE = "ColorScale";
const IS_NEAREST = { linear: false, nearest: true };
const TEXTURE_WIDTH = 1024;
/** What 0 and 255 stand for in the three channels. */
const BYTE_RANGES = {
  rgb: { low: [0, 0, 0], high: [1, 1, 1] },
  lab: { low: [0, -128, -128], high: [100, 127, 127] },
  oklab: { low: [0, -0.4, -0.4], high: [1, 0.4, 0.4] },
};

function checkSteps(steps: number): void {
  if (Number.isInteger(steps) && steps >= 1 && steps <= MOST_STEPS) return;
  throw new RangeError(
    `${WHERE}: cannot have ${steps} steps. Use a whole number from 1 to ${MOST_STEPS}.`,
  );
}

function readColors(source: string | readonly Color[], steps: number | undefined): Rgba[] {
  if (typeof source === "string") {
    const preset = findPreset(source);
    if (!preset) throw unknownName(WHERE, "preset", source, [...PRESET_NAMES]);
    return presetColors(preset, steps);
  }
  if (!(source?.length > 0)) {
    throw new TypeError(`${WHERE}: give the name of a preset, or a list of at least one colour.`);
  }
  return source.map((color, index) => {
    const rgba = toRgba(color) as Rgba;
    if (rgba.every((channel) => channel >= 0 && channel <= 1)) return rgba;
    throw new RangeError(
      `${WHERE}: colour ${index} is [${rgba.join(", ")}]. Give numbers from 0 to 1, or use fromArray() for bytes.`,
    );
  });
}

function readStops(given: ArrayLike<number> | undefined, count: number): number[] {
  if (!given) return evenPositions(count);
  const stops = Array.from(given);
  if (stops.length !== count) {
    throw new RangeError(
      `${WHERE}: ${count} colours have ${stops.length} stops. Give one for each.`,
    );
  }
  const wrong = stops.findIndex((stop, i) => !(stop >= (stops[i - 1] ?? 0) && stop <= 1));
  if (wrong < 0) return stops;
  throw new RangeError(`${WHERE}: stop ${wrong} is ${stops[wrong]}. Stops must rise from 0 to 1.`);
}

/** Maps a position from 0 to 1 to a colour. It never changes, and needs no device. */
export class ColorScale {
  /** Red, green, blue and straight alpha from 0 to 1. */
  readonly colors: readonly Readonly<Rgba>[];
  readonly stops: readonly number[];
  readonly interpolation: "linear" | "nearest";
  readonly space: ColorSpace;

  /** From the name of a preset, or from colours such as those of a `palette` input. */
  constructor(
    source: PresetName | (string & {}) | readonly Color[],
    options: ColorScaleOptions = {},
  ) {
    const { steps, interpolation = "linear", space = "lab" } = options;
    choose(WHERE, "interpolation", IS_NEAREST, interpolation);
    choose(WHERE, "colour space", SPACES, space);
    if (steps !== undefined) checkSteps(steps);
    this.interpolation = interpolation;
    this.space = space;
    this.colors = readColors(source, steps);
    this.stops = readStops(options.stops, this.length);
    if (steps === undefined || typeof source === "string") return;
    this.colors = evenPositions(steps).map((position) => this.#sample(position, false));
    this.stops = evenPositions(steps);
  }

  /** From one flat list of channels. */
  static fromArray(
    channels: ArrayLike<number>,
    format: ChannelFormat,
    options?: ColorScaleOptions,
  ): ColorScale {
    return new ColorScale(unpackColors(`${WHERE}.fromArray`, channels, format), options);
  }

  /** From a preset in a JSON file. */
  static async load(
    url: string | URL,
    preset: string,
    options: ColorScaleOptions = {},
  ): Promise<ColorScale> {
    const { colors, stops } = await loadPreset(url, preset, options.steps);
    return new ColorScale(colors, { stops, ...options });
  }

  get length(): number {
    return this.colors.length;
  }

  /** Red, green, blue and straight alpha. Past either end, that end's colour. */
  at(position: number): number[];
  at<Out extends WritableNumbers>(position: number, out: Out): Out;
  at(position: number, out: WritableNumbers = []): WritableNumbers {
    return toRgba(this.#sample(position, IS_NEAREST[this.interpolation]), out);
  }

  /** The same, for a 2D canvas or SVG. */
  css(position: number): string {
    const [red, green, blue, alpha] = this.at(position) as Rgba;
    const bytes = [red, green, blue].map((channel) => Math.round(channel * 255));
    return `rgba(${bytes.join(", ")}, ${Number(alpha.toFixed(3))})`;
  }

  reversed(): ColorScale {
    const { interpolation, space } = this;
    const stops = this.stops.map((stop) => 1 - stop).reverse();
    return new ColorScale(this.colors.toReversed(), { stops, interpolation, space });
  }

  /** The channels of `colors`, one after another, in the units of CSS. */
  toFloats({ space = "rgb", alpha = true }: ChannelOptions = {}): Float32Array {
    const { fromRgb } = choose(WHERE, "colour space", SPACES, space);
    return new Float32Array(
      this.colors.flatMap((color) => (alpha ? [...fromRgb(color), color[3]] : fromRgb(color))),
    );
  }

  /** The same, from 0 to 255. LAB's a and b are offset by 128, and OKLab's span -0.4 to 0.4. */
  toBytes({ space = "rgb", alpha = true }: ChannelOptions = {}): Uint8Array {
    const floats = this.toFloats({ space, alpha });
    const { low, high } = BYTE_RANGES[space];
    return Uint8Array.from(floats, (value, index) => {
      const channel = index % (alpha ? 4 : 3);
      const [start, end] = [low[channel] ?? 0, high[channel] ?? 1];
      return Math.round((255 * (value - start)) / (end - start));
    });
  }

  /** One row of texels with straight alpha, 1,024 by default, for `texture(scale, vec2(t, 0.5))`. */
  toTexture(device: Device, width = TEXTURE_WIDTH): Texture {
    checkSteps(width);
    const data = evenPositions(width).flatMap((position) =>
      this.at(position).map((channel) => Math.round(channel * 255)),
    );
    return new Texture(device, { width, height: 1, data, filter: this.interpolation, name: WHERE });
  }

  #sample(position: number, isNearest: boolean): Rgba {
    if (Number.isNaN(position) || typeof position !== "number") {
      throw new RangeError(`${WHERE}: the position is ${position}. Give a number from 0 to 1.`);
    }
    const { colors, stops } = this;
    const lower = stops.findLastIndex((stop) => stop <= position);
    if (lower < 0 || lower === stops.length - 1) return [...colors[Math.max(0, lower)]!];
    const t = (position - stops[lower]!) / (stops[lower + 1]! - stops[lower]!);
    return mix(colors[lower]!, colors[lower + 1]!, isNearest ? Math.round(t) : t, this.space);
  }
}
