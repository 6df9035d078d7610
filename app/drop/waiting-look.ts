import type { NamedLook } from "../../src/design/look/look.ts";
import type { Player } from "../../src/host/player/player.ts";
import { addressOf } from "../gallery/address.ts";
import { openLook } from "../looks/open-look.ts";

let waiting: { look: NamedLook; notices: string[] } | null = null;

/** Goes to the design that the look was made for. The look opens once that design has. */
export function openInOwnDesign(look: NamedLook, notices: string[]): void {
  waiting = { look, notices };
  location.hash = addressOf(look.design);
}

export function takeWaitingLook(player: Player, design: string): void {
  if (waiting?.look.design === design) void openLook(player, design, waiting.look, waiting.notices);
  waiting = null;
}
