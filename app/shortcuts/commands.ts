type KeyPress = Pick<KeyboardEvent, "key" | "ctrlKey" | "metaKey" | "altKey">;

/** Each command's keys, as lower-case `KeyboardEvent.key` values. `mod+` is Ctrl or Cmd. */
const KEYS = {
  togglePlay: [" "],
  toggleMute: ["m"],
  stepBack: ["arrowleft"],
  stepForward: ["arrowright"],
  goToStart: ["home"],
  goToEnd: ["end"],
  setIn: ["i"],
  setOut: ["o"],
  clearRange: ["x"],
  rulerZoomIn: ["]"],
  rulerZoomOut: ["["],
  zoomIn: ["+", "="],
  zoomOut: ["-"],
  zoomToFit: ["f"],
  zoomToActual: ["1"],
  panUp: ["w"],
  panLeft: ["a"],
  panDown: ["s"],
  panRight: ["d"],
  toggleBoard: ["b"],
  toggleHandles: ["h"],
  toggleSafeAreas: ["g"],
  previousKey: ["j"],
  nextKey: ["k"],
  nudgeKeysBack: [",", "<"],
  nudgeKeysForward: [".", ">"],
  selectAllKeys: ["mod+a"],
  deselectKeys: ["escape"],
  copyKeys: ["mod+c"],
  pasteKeys: ["mod+v"],
  deleteKeys: ["delete", "backspace"],
  undo: ["mod+z"],
  redo: ["mod+y"],
  focusInputs: ["p"],
  focusRuler: ["t"],
  search: ["/"],
  openExport: ["mod+e"],
  openHelp: ["?"],
};

/** How `mod` is written for the designer. */
export const MODIFIER = /Mac|iPhone|iPad/.test(globalThis.navigator?.userAgent) ? "⌘" : "Ctrl";

export type Command = keyof typeof KEYS;

export function commandFor({ key, ctrlKey, metaKey, altKey }: KeyPress): Command | undefined {
  // Alt is the browser's, except that some layouts need it to type a bracket.
  if (altKey && key !== "[" && key !== "]") return undefined;
  const hasModifier = (ctrlKey || metaKey) && !altKey;
  const pressed = `${hasModifier ? "mod+" : ""}${key.toLowerCase()}`;
  return (Object.keys(KEYS) as Command[]).find((command) => KEYS[command].includes(pressed));
}

/** How many steps one press of an arrow key takes. */
export function strideOf({ shiftKey }: { shiftKey: boolean }): number {
  return shiftKey ? 10 : 1;
}

const ARROW_DIRECTIONS: Record<string, number> = {
  ArrowLeft: -1,
  ArrowDown: -1,
  ArrowRight: 1,
  ArrowUp: 1,
};

/** The signed steps that a key asks of a slider; 0 if it is no arrow. */
export function arrowSteps(event: { key: string; shiftKey: boolean }): number {
  return (ARROW_DIRECTIONS[event.key] ?? 0) * strideOf(event);
}

/** The same for a control that leaves the left and right arrows to something else. */
export function verticalArrowSteps(event: { key: string; shiftKey: boolean }): number {
  return event.key === "ArrowUp" || event.key === "ArrowDown" ? arrowSteps(event) : 0;
}
