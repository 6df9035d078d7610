import { create } from "zustand";
import { useShallow } from "zustand/shallow";
import type { InputSpec } from "../../src/design/manifest/manifest.ts";
import { usePlayerState } from "../session/player-context.ts";

/** What is drawn over the picture. It holds for every design, until the page closes. */
export const useStageView = create(() => ({ showsHandles: true, showsSafeAreas: false }));

export function isFreePlace({ type, options }: InputSpec): boolean {
  return (type === "point" || type === "box") && !options;
}

/** A list has one for each place in its items. */
function hasHandle(spec: InputSpec): boolean {
  return [spec.of ?? spec].flat().some(isFreePlace);
}

export function useInputsWithHandles(): InputSpec[] {
  return usePlayerState(useShallow(({ manifest }) => manifest?.inputs.filter(hasHandle) ?? []));
}
