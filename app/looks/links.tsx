import { packLook, unpackLook, withoutUploads } from "../../src/design/look/look-link.ts";
import { EMPTY_LOOK, wholeLook } from "../../src/design/look/look.ts";
import type { Look, NamedLook } from "../../src/design/look/look.ts";
import { quote } from "../../src/design/problems/wording.ts";
import type { Player } from "../../src/host/player/player.ts";
import type { PlayerState } from "../../src/host/player/state.ts";
import { addressOf } from "../gallery/address.ts";
import { say } from "../session/messages.tsx";
import type { Place } from "../session/place-context.ts";
import { SavedLooks } from "../storage/saved-looks.ts";
import { TextField } from "../ui/text-field.tsx";
import { copyText } from "./clipboard.ts";
import { openLook } from "./open-look.ts";

/** The one saved look that holds what the last link replaced. */
const DISPLACED = { id: "before-link", name: "Before the last link" };

/** What a link can carry of the look on show, and the names of the uploads that it cannot. */
export function linkedLook(
  state: PlayerState,
  design: string,
): { look: NamedLook; labels: string[] } {
  const { look, leftOut } = withoutUploads({ ...wholeLook(state.look), design });
  const labels = leftOut.map(
    (name) => state.manifest?.inputs.find((spec) => spec.name === name)?.label ?? name,
  );
  const sound = state.look.sound?.file;
  if (sound instanceof File) labels.unshift(`the sound ${quote(sound.name)}`);
  return { look, labels };
}

/** Copies a link to the look and the frame on show, and says what came of it. */
export async function share(player: Player, design: string): Promise<void> {
  const state = player.store.getState();
  const { look, labels } = linkedLook(state, design);
  const hasFrame = state.kind === "animation";
  const pendingLink = packLook(look).then((packed) => {
    const query = new URLSearchParams({ look: packed });
    if (hasFrame) query.set("frame", String(state.playhead));
    return new URL(`${addressOf(design)}?${query}`, location.href).href;
  });

  const [link, isCopied] = await Promise.all([pendingLink, copyText(pendingLink)]);
  const contents =
    labels.length > 0
      ? `An upload is too large to travel in a link, so it leaves out ${labels.join(", ")}. To send everything, export the look as a file.`
      : `It opens this look${hasFrame ? ` at frame ${state.playhead}` : ""}.`;
  say({
    tone: isCopied && labels.length === 0 ? "info" : "warning",
    headline: isCopied ? "Link copied." : "Copy this link.",
    detail: (
      <>
        {contents}
        {!isCopied && (
          <TextField ref={(field) => field?.select()} aria-label="Link" value={link} readOnly />
        )}
      </>
    ),
  });
}

function workIn({ inputs, keyframes, sound, follow = {} }: Look): string {
  return JSON.stringify([inputs, keyframes, sound, follow]);
}

/** Opens what a link carries. The designer's own work goes to the saved looks first. */
export async function followLink(
  player: Player,
  { projectId, design }: Place,
  query: URLSearchParams,
): Promise<void> {
  const packed = query.get("look") ?? "";
  const look = await unpackLook(packed);
  const own = wholeLook(player.store.getState().look);
  if (workIn(own) !== workIn(EMPTY_LOOK) && workIn(own) !== workIn(look)) {
    // Where storage fails, the inspector says so, and Undo still brings the work back.
    new SavedLooks(projectId, design)
      .add({ ...own, design, name: DISPLACED.name }, DISPLACED.id)
      .catch(() => {});
  }
  if (query.has("frame")) player.pause();
  await openLook(player, design, look);
  if (query.has("frame")) player.seek(Number(query.get("frame")));
}
