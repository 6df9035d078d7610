// A list is stored as the JSON of its items' stored values; as the items themselves where one holds
// an upload. An item is one value, or an object with a value for each field.
import { parseJsonText } from "../files/json-text.ts";
import { formatCount, LIMITS } from "../limits.ts";
import { isRecord } from "../problems/definition-error.ts";
import { quote, suggest } from "../problems/wording.ts";
import type { Fault, InputRules, ItemReader } from "./rules.ts";
import type { CommonSpec, InputValue } from "./spec.ts";
import { uploadsIn } from "./upload.ts";

/** The spec of a list's items, or of each of their fields. */
export type ItemSpecs<Spec = CommonSpec> = Spec | Spec[];

export interface ListKeys {
  of?: ItemSpecs;
  min?: number;
  max?: number;
}

/** Null if the value is no list. */
export function itemsOf(value: unknown): InputValue[] | null {
  try {
    const items = typeof value === "string" ? parseJsonText(value) : value;
    return Array.isArray(items) ? items : null;
  } catch {
    return null;
  }
}

export function storeItems(items: InputValue[]): InputValue {
  return uploadsIn(items).length > 0 ? items : JSON.stringify(items);
}

/** A field that is left out, or null, has its default. */
export function fieldOf(item: unknown, { name, default: fallback }: CommonSpec): InputValue {
  const given = isRecord(item) && Object.hasOwn(item, name) ? item[name] : null;
  return (given ?? fallback) as InputValue;
}

/** The item with `change` made to its value, or to that of each field. */
export function mapItem<Spec extends CommonSpec, Value>(
  of: ItemSpecs<Spec>,
  item: unknown,
  change: (spec: Spec, value: InputValue) => Value,
): Value | Record<string, Value> {
  if (!Array.isArray(of)) return change(of, (item ?? of.default) as InputValue);
  return Object.fromEntries(of.map((spec) => [spec.name, change(spec, fieldOf(item, spec))]));
}

export function newItem(of: ItemSpecs): InputValue {
  return mapItem(of, null, (_, value) => value);
}

/** Such as `Item 2, Name`. */
export function describeItem(of: ItemSpecs, index: number, field: CommonSpec): string {
  return `Item ${index + 1}${Array.isArray(of) ? `, ${field.label}` : ""}`;
}

function shapeError(of: ItemSpecs, item: unknown): string | null {
  if (!Array.isArray(of)) return null;
  const names = of.map(({ name }) => name);
  if (!isRecord(item) || item instanceof File)
    return `Must be an object with ${names.join(", ")}, not ${quote(item)}.`;
  const unknown = Object.keys(item).find((key) => !names.includes(key));
  return unknown === undefined ? null : `Has no ${quote(unknown)}. ${suggest(unknown, names)}`;
}

function countError({ min = 0, max = Infinity }: ListKeys, count: number): string | null {
  const has = `Has ${formatCount(count)} ${count === 1 ? "item" : "items"}`;
  if (count > LIMITS.listItems) return `${has}; the limit is ${formatCount(LIMITS.listItems)}.`;
  if (count > max) return `${has}, but takes at most ${max}.`;
  return count < min ? `${has}, but needs at least ${min}.` : null;
}

function checkCount(count: unknown): Fault | null {
  const isRight =
    Number.isInteger(count) && Number(count) >= 0 && Number(count) <= LIMITS.listItems;
  const fix = `Use a whole number from 0 to the limit of ${formatCount(LIMITS.listItems)}.`;
  return isRight ? null : [`Cannot be ${quote(count)}.`, fix];
}

/** Null where it is no list, or has too many items to be worth reading. */
function readItems({ of }: ListKeys, given: unknown, read: ItemReader): InputValue {
  const items = itemsOf(given);
  if (!items || items.length > LIMITS.listItems) return null;
  const readItem = (item: InputValue): InputValue =>
    shapeError(of!, item) ? item : mapItem(of!, item, read);
  return storeItems(items.map(readItem));
}

export const listRules: InputRules<ListKeys> = {
  keys: {
    // `readInput` reads it as it does any definition.
    of: () => null,
    min: (min, { max }) =>
      typeof min === "number" && typeof max === "number" && min > max
        ? [`${min} is above max, ${max}.`, "Swap them."]
        : checkCount(min),
    max: checkCount,
  },
  fallback: ({ of, min = 0 }) => JSON.stringify(Array.from({ length: min }, () => newItem(of!))),
  error(spec, value, errorOf) {
    const [of, items] = [spec.of!, itemsOf(value)];
    if (!items) {
      const example = JSON.stringify([newItem(of)]);
      return `Must be a list in JSON, such as ${example}, not ${quote(value)}.`;
    }
    const wrongCount = countError(spec, items.length);
    if (wrongCount) return wrongCount;
    for (const [index, item] of items.entries()) {
      const wrongShape = shapeError(of, item);
      if (wrongShape) return `Item ${index + 1}: ${wrongShape}`;
      for (const field of [of].flat()) {
        const error = errorOf(field, field === of ? (item ?? field.default) : fieldOf(item, field));
        if (error) return `${describeItem(of, index, field)}: ${error}`;
      }
    }
    return null;
  },
  async deliver({ of }, value, load) {
    const delivered: unknown[] = [];
    for (const [index, item] of (itemsOf(value) ?? []).entries()) {
      const one = (field: CommonSpec, chosen: InputValue): Promise<unknown> =>
        load.item(field, chosen, describeItem(of!, index, field));
      if (!Array.isArray(of)) delivered.push(await one(of!, item ?? of!.default));
      else {
        const fields = of.map(async (field) => [
          field.name,
          await one(field, fieldOf(item, field)),
        ]);
        delivered.push(Object.fromEntries(await Promise.all(fields)));
      }
    }
    return delivered;
  },
  fromText: (spec, text, read) => readItems(spec, text, read) ?? text,
  fromParts: readItems,
};
