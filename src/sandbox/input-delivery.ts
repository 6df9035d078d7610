import { customInputOf } from "../design/inputs/custom-input.ts";
import { followCurve } from "../design/look/follow-curve.ts";
import type { FollowContext } from "../design/look/follow-curve.ts";
import { followOf } from "../design/look/follow.ts";
import type { Look } from "../design/look/look.ts";
import { interpolates, trackOf } from "../design/look/keyframes.ts";
import type { KeyError, Keyframes } from "../design/look/keyframes.ts";
import type { InputSpec, InputValue, InputValues, Verdict } from "../design/manifest/manifest.ts";
import { ProblemError, toProblem } from "../design/problems/problem.ts";
import { listOptions } from "../design/inputs/read-input.ts";
import { rulesOf } from "../design/inputs/input-types.ts";
import type { InputDefinition } from "../design/inputs/input-types.ts";
import { uploadsIn } from "../design/inputs/upload.ts";
import { valueError } from "../design/inputs/values.ts";
import { quote } from "../design/problems/wording.ts";
import type { ReadGrid } from "../design/table/table-input.ts";
import { copyDelivered } from "./copy-delivered.ts";
import type { LoadedDesign } from "./design-loader.ts";
import { imageNotice, openImage } from "./images/open-image.ts";
import { itemDefinition, validate } from "./item-definitions.ts";
import { KeyedInputs } from "./keyframes/keyed-inputs.ts";
import type { KeyedInput } from "./keyframes/keyed-inputs.ts";
import { openVideoInput } from "./media/video-input.ts";
import { readBytes, realFetch, responseBlob } from "./natives.ts";
import { openFont, setAxes } from "./open-font.ts";
import type { Sounds } from "./sounds.ts";
import { missingStaticFile, staticPath } from "./static-files.ts";
import type { StaticFiles } from "./static-files.ts";

/** Inputs as the handler gets them, and the fonts that must be in the document meanwhile. */
export interface DeliveredInputs {
  inputs: Record<string, unknown>;
  fonts: FontFace[];
  /** Every image that an input is, at any frame. */
  images: File[];
  /** Likewise every video. Each run plays its own copy of these elements. */
  videos: HTMLVideoElement[];
  keyed: KeyedInputs;
  /** Notices about parts of the images that cannot be drawn, and about how tables were read. */
  inputNotices: string[];
}

/** What delivering a look brings with it. */
type Brought = Pick<DeliveredInputs, "fonts" | "videos" | "inputNotices">;

const MOST_OPEN_FILES = 64;

async function openTable(file: File): Promise<ReadGrid> {
  return (await import("../design/table/table-input.ts")).readGrid(file, { readBytes });
}

function refuse(headline: string): never {
  throw new ProblemError({ headline });
}

async function download(url: string): Promise<Blob> {
  const response = await realFetch(url).catch(() => null);
  return response?.ok ? responseBlob(response) : refuse(`${quote(url)} did not load.`);
}

/** Turns the values that the designer chose into what the design gets, and asks the design about them. */
export class InputDelivery {
  readonly #design: LoadedDesign;
  readonly #files: StaticFiles;
  readonly #sounds: Sounds;
  /** Every message brings new File objects; this keeps a slider drag from reopening the uploads. */
  readonly #opened = new Map<string, Promise<unknown>>();
  /** One file may be opened in several ways. */
  readonly #openers: unknown[] = [];
  /** The keys of those that were asked for since the last delivery. */
  readonly #used = new Set<string>();

  constructor(design: LoadedDesign, files: StaticFiles, sounds: Sounds) {
    this.#design = design;
    this.#files = files;
    this.#sounds = sounds;
  }

  async deliver(
    { inputs: values, keyframes, follow }: Look,
    context: FollowContext,
  ): Promise<DeliveredInputs> {
    const inputs: Record<string, unknown> = {};
    const brought: Brought = { fonts: [], videos: [], inputNotices: [] };
    const keyed: KeyedInput[] = [];
    const files: File[] = [];
    for (const spec of this.#design.manifest.inputs) {
      const followed = followOf(follow, spec.name);
      if (followed) {
        const curve = followCurve(spec, followed, context);
        inputs[spec.name] = curve(0);
        keyed.push({ spec, track: curve, deliver: (value) => value });
        continue;
      }
      const track = trackOf(keyframes, spec.name);
      const first = track ? track[0]!.value : (values[spec.name] ?? null);
      inputs[spec.name] = await this.#deliverOne(spec, first, brought);
      const keepFiles = (delivered: unknown): void => {
        if (spec.type !== "table")
          files.push(...uploadsIn(delivered, spec.options ? 1 : undefined));
      };
      keepFiles(inputs[spec.name]);
      if (!track) continue;
      const opened = new Map<InputValue, unknown>(
        interpolates(spec) ? [] : [[first, inputs[spec.name]]],
      );
      for (const { value } of interpolates(spec) ? [] : track) {
        if (!opened.has(value)) opened.set(value, await this.#deliverOne(spec, value, brought));
      }
      opened.forEach(keepFiles);
      const deliver = (value: InputValue): unknown =>
        opened.has(value)
          ? copyDelivered(opened.get(value))
          : this.#deliverOne(spec, value, brought);
      keyed.push({ spec, track, deliver });
    }
    this.#closeUnused();
    const images = [...new Set(files)];
    brought.inputNotices.push(...images.flatMap((image) => imageNotice(image) ?? []));
    return { ...brought, inputs, images, keyed: new KeyedInputs(keyed) };
  }

  async checkKeys(values: InputValues, keyframes: Keyframes): Promise<KeyError[]> {
    const { manifest, definitions } = this.#design;
    const { inputs } = await this.#tryAll(values);
    const errors: KeyError[] = [];
    for (const spec of manifest.inputs) {
      const { name } = spec;
      for (const { frame, value } of trackOf(keyframes, name) ?? []) {
        const error: unknown = await this.#deliverChecked(spec, value).then(
          (given) => validate(spec, definitions[name], given, { ...inputs, [name]: given }),
          (refusal: unknown) => toProblem(refusal).headline,
        );
        if (typeof error === "string" && error) errors.push({ name, frame, error });
      }
    }
    return errors;
  }

  async check(values: InputValues): Promise<Record<string, Verdict>> {
    const { manifest, definitions } = this.#design;
    const { inputs, errors } = await this.#tryAll(values);
    const verdicts = manifest.inputs.map((spec): [string, Verdict] => {
      const { name } = spec;
      const { editable = true } = definitions[name] ?? {};
      const error = errors.get(name) ?? validate(spec, definitions[name], inputs[name], inputs);
      const isEditable = typeof editable === "function" ? editable(inputs) : editable;
      return [name, { error: error || null, editable: !!isEditable }];
    });
    return Object.fromEntries(verdicts);
  }

  /** The default stands in for each value that is refused. */
  async #tryAll(
    values: InputValues,
  ): Promise<{ inputs: Record<string, unknown>; errors: Map<string, string> }> {
    const inputs: Record<string, unknown> = {};
    const errors = new Map<string, string>();
    for (const spec of this.#design.manifest.inputs) {
      try {
        inputs[spec.name] = await this.#deliverChecked(spec, values[spec.name] ?? null);
      } catch (error) {
        errors.set(spec.name, toProblem(error).headline);
        inputs[spec.name] = await this.#deliverChecked(spec, spec.default).catch(
          () => spec.default,
        );
      }
    }
    return { inputs, errors };
  }

  async #deliverChecked(spec: InputSpec, value: InputValue): Promise<unknown> {
    const misfit = valueError(spec, value);
    return misfit
      ? refuse(misfit)
      : this.#deliverOne(spec, value, { fonts: [], videos: [], inputNotices: [] });
  }

  /** The value, or a promise of it for a type that does not interpolate. Adds to `brought`. */
  #deliverOne(
    spec: InputSpec,
    chosen: InputValue,
    brought: Brought,
    definition: InputDefinition = this.#design.definitions[spec.name]!,
  ): unknown {
    const custom = customInputOf(definition);
    if (custom) return custom.deliver(chosen as string);
    const option = listOptions(definition).find(({ value }) => value === chosen);
    return rulesOf(spec).deliver(spec, option ? option.given : chosen, {
      image: (source) => this.#open(source, openImage),
      font: async (source, axes) => {
        const whole = await this.#open(source, openFont);
        const face =
          Object.keys(axes).length === 0
            ? whole
            : await this.#keep(whole.family + JSON.stringify(axes), () => setAxes(whole, axes));
        brought.fonts.push(face);
        return face.family;
      },
      video: async (source, options) => {
        const video = await openVideoInput(source, options);
        brought.videos.push(video);
        return video;
      },
      sound: (source) => this.#sounds.open(source, this.#design.manifest.frameRate),
      palette: async (text, steps) =>
        (await import("../design/inputs/palette-colors.ts")).paletteColors(text, steps),
      table: async (source) => {
        const { grid, notices } = await this.#open(source, openTable);
        brought.inputNotices.push(...notices);
        return grid;
      },
      item: async (field, value, where) => {
        const own = itemDefinition(spec, definition, field as InputSpec);
        try {
          return await this.#deliverOne(field as InputSpec, value, brought, own);
        } catch (error) {
          return refuse(`${where}: ${toProblem(error).headline}`);
        }
      },
    });
  }

  #open<Opened>(source: File | string, open: (file: File) => Promise<Opened>): Promise<Opened> {
    const id =
      typeof source === "string" ? [source] : [source.name, source.size, source.lastModified];
    if (!this.#openers.includes(open)) this.#openers.push(open);
    return this.#keep([this.#openers.indexOf(open), ...id].join("\n"), () =>
      this.#toFile(source).then(open),
    );
  }

  #keep<Opened>(key: string, open: () => Promise<Opened>): Promise<Opened> {
    const opened = this.#opened.get(key) ?? open();
    this.#opened.set(key, opened);
    this.#used.add(key);
    return opened as Promise<Opened>;
  }

  /** Those in use stay, however many they are: a list may have an image for each item. */
  #closeUnused(): void {
    if (this.#opened.size > MOST_OPEN_FILES) {
      for (const key of this.#opened.keys()) if (!this.#used.has(key)) this.#opened.delete(key);
    }
    this.#used.clear();
  }

  async #toFile(source: File | string): Promise<File> {
    if (typeof source !== "string") return source;
    const path = staticPath(source);
    const blob =
      path === null
        ? await download(source)
        : ((await this.#files.get(path))?.blob ?? refuse(missingStaticFile(path)));
    const name = source.startsWith("data:") ? "default" : source.slice(source.lastIndexOf("/") + 1);
    return new File([blob], name, { type: blob.type, lastModified: 0 });
  }
}
