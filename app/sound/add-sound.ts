import type { Soundtrack } from "../../src/design/look/soundtrack.ts";
import { ProblemError } from "../../src/design/problems/problem.ts";
import { quote } from "../../src/design/problems/wording.ts";
import { withSoundtrack } from "../../src/host/player/edits.ts";
import type { Player } from "../../src/host/player/player.ts";
import { messageOf, say, withdraw } from "../session/messages.tsx";
import type { Message } from "../session/messages.tsx";
import { chooseFile } from "../ui/choose-file.ts";
import { SOUND_FILES } from "./sound-files.ts";

/** A song is read before anyone wonders what is happening. */
const QUIET_MS = 400;

let latest: File | null = null;

/** Undefined removes it. */
export function setSoundtrack(player: Player, sound: Soundtrack | undefined): void {
  player.edit(withSoundtrack(player.store.getState(), sound));
}

/** Makes the file the soundtrack. It rejects, having changed nothing, if the file cannot be played. */
export async function takeSound(player: Player, file: File): Promise<void> {
  latest = file;
  say(null);
  const reading: Message = {
    tone: "info",
    headline: `Reading ${quote(file.name)}…`,
    isBrief: false,
  };
  const timer = setTimeout(() => say(reading), QUIET_MS);
  try {
    const composition = await player.currentComposition();
    if (!composition) throw new ProblemError({ headline: "Add the sound once the design runs." });
    const { analyzeSound } = await import("../../src/host/sound/index.ts");
    await analyzeSound(composition, file);
  } finally {
    clearTimeout(timer);
    withdraw(reading);
  }
  const { look, status } = player.store.getState();
  if (file !== latest || status === "stopped") return;
  // The trim belongs to the file that is replaced.
  const { skip: _skip, duration: _duration, ...kept } = look.sound ?? { file };
  setSoundtrack(player, { ...kept, file });
}

/** As `takeSound`, but it explains a failure itself. */
export function addSound(player: Player, file: File): void {
  takeSound(player, file).catch((error: unknown) => say(messageOf(error)));
}

export function chooseSound(player: Player): void {
  chooseFile(SOUND_FILES, (file) => addSound(player, file));
}
