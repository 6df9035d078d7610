// The images and fonts among a list's items.
import { LIMITS } from "../limits.ts";
import type { InputSpec } from "../manifest/manifest.ts";
import { isFontFile, splitFont, withAxes } from "./font.ts";
import { rulesOf } from "./input-types.ts";
import { itemsOf, mapItem, storeItems } from "./list.ts";
import type { InputValue } from "./spec.ts";

/** The value with each text that names a file replaced. An item's own default is left alone. */
export function mapFileTexts(
  spec: InputSpec,
  value: InputValue,
  replace: (text: string, holder: InputSpec) => InputValue,
): InputValue {
  if (spec.options || value === spec.default) return value;
  const [{ of }, items] = [spec, itemsOf(value)];
  if (of && items) {
    const mapped = items.map((item) =>
      mapItem(of, item, (field, held) => mapFileTexts(field, held, replace)),
    );
    return storeItems(mapped);
  }
  if (rulesOf(spec).holds !== "file") return value;
  if (Array.isArray(value)) return value.map((each) => mapFileTexts(spec, each, replace));
  const { font: file, axes } = splitFont(value);
  return typeof file === "string" ? withAxes(replace(file, spec), axes) : value;
}

/** The paths and URLs that a list names. Read it with `valueFromData` first. */
export function fileTextsIn(spec: InputSpec, value: InputValue): string[] {
  const texts = new Set<string>();
  mapFileTexts(spec, value, (text, holder) => {
    // A font may be a family's name.
    if (holder.type !== "font" || isFontFile(text)) texts.add(text);
    return text;
  });
  return [...texts];
}

/** The limit for one file of the input. Of a list, the highest of its fields'. */
export function mostBytesOf(spec: InputSpec): number {
  const fields = spec.of ? [spec.of].flat() : [spec];
  return Math.max(...fields.map((field) => rulesOf(field).mostBytes ?? LIMITS.uploadBytes));
}
