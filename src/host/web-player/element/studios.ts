// A page may load player.js from several studios, but only the first can define the element.
import { PLAYER_PAGE, PLAYER_SCRIPT } from "../../../protocol/web-player.ts";

const shared = globalThis as { [key: symbol]: HTMLScriptElement[] | undefined };
const scripts = (shared[Symbol.for("framewright.playerScripts")] ??= []);

/** Call it while the script first runs. */
export function registerStudio(): void {
  // A module has no `currentScript`.
  const script =
    document.currentScript ?? document.querySelector(`script[src*="${PLAYER_SCRIPT}"]`);
  if (script instanceof HTMLScriptElement && script.src) scripts.push(script);
}

/** The player's page at the studio whose script comes last before the element. Null if none is known. */
export function pageUrlFor(element: Element): URL | null {
  const isBefore = (script: Element): boolean =>
    script.isConnected &&
    (script.compareDocumentPosition(element) & Node.DOCUMENT_POSITION_FOLLOWING) !== 0;
  const script = scripts.findLast(isBefore) ?? scripts[0];
  return script ? new URL(PLAYER_PAGE, script.src) : null;
}
