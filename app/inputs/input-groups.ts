import type { InputSpec } from "../../src/design/manifest/manifest.ts";

/** Those in no group come under undefined. Groups stand in the order of their first inputs. */
export function byGroup(specs: InputSpec[]): Map<string | undefined, InputSpec[]> {
  const groups = new Map<string | undefined, InputSpec[]>();
  for (const spec of specs) groups.set(spec.group, [...(groups.get(spec.group) ?? []), spec]);
  return groups;
}

/** What tells an input from another with the same label, for someone who cannot see its section. */
export function qualifierOf(spec: InputSpec, all: InputSpec[]): string | undefined {
  const namesakes = all.filter((other) => other !== spec && other.label === spec.label);
  if (namesakes.length === 0) return undefined;
  return namesakes.some(({ group }) => group === spec.group) ? spec.name : spec.group;
}
