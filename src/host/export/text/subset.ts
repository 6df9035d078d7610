// HarfBuzz's subsetter comes as bare WebAssembly: every object is an address in its memory.
import wasmUrl from "harfbuzzjs/dist/harfbuzz-subset.wasm?url";
import { ProblemError } from "../../../design/problems/problem.ts";

type Calls = Record<
  | "malloc"
  | "_initialize"
  | `hb_blob_${"create" | "get_data" | "get_length"}`
  | `hb_face_${"create" | "reference_blob"}`
  | `hb_set_${"add" | "clear" | "invert"}`
  | "hb_subset_or_fail"
  | `hb_subset_input_${"create_or_fail" | "set" | "unicode_set"}`
  | `hb_subset_input_pin_${"all_axes_to_default" | "axis_location"}`,
  (...numbers: number[]) => number
>;

const WRITABLE_MEMORY = 2;
const LAYOUT_FEATURES_SET = 6;

let compiled: Promise<WebAssembly.Module> | undefined;

async function compile(): Promise<WebAssembly.Module> {
  return WebAssembly.compile(await (await fetch(wasmUrl)).arrayBuffer());
}

function tagNumber(tag: string): number {
  return new DataView(new TextEncoder().encode(tag).buffer).getUint32(0);
}

/** The face with only what these characters need, and its axes fixed. */
export async function subsetFont(
  { bytes, index, name }: { bytes: Uint8Array; index: number; name: string },
  axes: Record<string, number>,
  text: string,
): Promise<Blob> {
  compiled ??= compile();
  compiled.catch(() => (compiled = undefined));
  // An instance for each subset, so that its memory goes with it.
  const { exports } = await WebAssembly.instantiate(await compiled);
  const hb = exports as Calls;
  const memory = (): Uint8Array<ArrayBuffer> =>
    new Uint8Array((exports.memory as WebAssembly.Memory).buffer);
  hb._initialize();
  const address = hb.malloc(bytes.length);
  if (address !== 0) memory().set(bytes, address);
  const source = hb.hb_blob_create(address, address && bytes.length, WRITABLE_MEMORY, 0, 0);
  const face = hb.hb_face_create(source, index);

  const input = hb.hb_subset_input_create_or_fail();
  const features = hb.hb_subset_input_set(input, LAYOUT_FEATURES_SET);
  hb.hb_set_clear(features);
  hb.hb_set_invert(features);
  // A shaper composes and decomposes characters to suit the font.
  for (const character of ` ${text}${text.normalize("NFC")}${text.normalize("NFD")}`)
    hb.hb_set_add(hb.hb_subset_input_unicode_set(input), character.codePointAt(0)!);
  hb.hb_subset_input_pin_all_axes_to_default(input, face);
  for (const [tag, value] of Object.entries(axes))
    hb.hb_subset_input_pin_axis_location(input, face, tagNumber(tag), value);

  const subset = hb.hb_subset_or_fail(face, input);
  const blob = subset && hb.hb_face_reference_blob(subset);
  const length = blob && hb.hb_blob_get_length(blob);
  if (length === 0) {
    throw new ProblemError({
      headline: `The font ${name} cannot be put into the file.`,
      detail: "Export its text as outlines.",
    });
  }
  const start = hb.hb_blob_get_data(blob, 0);
  const file = memory().slice(start, start + length);
  return new Blob([file], { type: file[0] === 0x4f ? "font/otf" : "font/ttf" });
}
