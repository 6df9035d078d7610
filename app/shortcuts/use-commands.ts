import { useEffect, useEffectEvent } from "react";
import { commandFor } from "./commands.ts";
import type { Command } from "./commands.ts";

const TYPING = 'input:is([type="text"], [type="search"]), textarea, select';
/** The commands that work in a popover, and those that work in a field. Any other key is its own. */
const OVER_POPOVERS: Command[] = ["undo", "redo"];
const OVER_FIELDS: Command[] = [...OVER_POPOVERS, "openExport"];
const PRESSABLE = "button, input";

function isInDialog(target: EventTarget | null): boolean {
  return target instanceof Element && target.closest('dialog, [role="dialog"]') !== null;
}

/**
 * A button that has the focus only because it was clicked leaves Space to the player. So does one
 * that gets the focus back from the dialog that the click opened.
 */
let clickedButton: Element | null = null;
window.addEventListener("pointerdown", ({ target }) => {
  if (isInDialog(target)) return;
  clickedButton = target instanceof Element ? target.closest("button") : null;
});
window.addEventListener("focusin", ({ target }) => {
  if (target !== clickedButton && !isInDialog(target)) clickedButton = null;
});

function belongsToTarget(event: KeyboardEvent, command: Command): boolean {
  const { target } = event;
  if (event.defaultPrevented || document.querySelector("dialog[open]")) return true;
  if (!(target instanceof Element)) return false;
  if (target.closest('[role="dialog"]')) return !OVER_POPOVERS.includes(command);
  if (target.matches(TYPING)) return event.altKey || !OVER_FIELDS.includes(command);
  if (command === "copyKeys") return getSelection()?.isCollapsed === false;
  return event.key === " " && target.matches(PRESSABLE) && target !== clickedButton;
}

/** Runs the handlers on their keys while the component is mounted, wherever the focus is. */
export function useCommands(
  handlers: Partial<Record<Command, (event: KeyboardEvent) => void>>,
): void {
  const onKeyDown = useEffectEvent((event: KeyboardEvent) => {
    // Autofill sends key events that have no key.
    const command = event.key ? commandFor(event) : undefined;
    const handler = command && handlers[command];
    if (!handler || belongsToTarget(event, command)) return;
    event.preventDefault();
    handler(event);
  });
  useEffect(() => {
    const listener = (event: KeyboardEvent): void => onKeyDown(event);
    window.addEventListener("keydown", listener);
    return () => window.removeEventListener("keydown", listener);
  }, []);
}
