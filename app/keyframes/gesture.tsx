import type { PlacedKey } from "../../src/design/look/key-edits.ts";
import { trackOf } from "../../src/design/look/keyframes.ts";
import { keyCountError } from "../../src/design/look/look.ts";
import { withKeyframes } from "../../src/host/player/edits.ts";
import type { Player } from "../../src/host/player/player.ts";
import type { PlayerState } from "../../src/host/player/state.ts";
import type { Take } from "../../src/host/player/take.ts";
import { say, withdraw } from "../session/messages.tsx";
import type { Message } from "../session/messages.tsx";
import { Button } from "../ui/button.tsx";
import { useGestureSwitch } from "./gesture-switch.tsx";
import { withFittedTake } from "./take-keys.ts";

/** A click, or a flick that is over sooner than this, only sets the value. */
const SHORTEST_MS = 200;

/** Keys must not change the picture's size, and do nothing where the design does not read them. */
function cannotBeKeyed({ take, size, keyed }: PlayerState, before: PlayerState): boolean {
  if (!take) return false;
  return size !== before.size || !!keyed?.unread.some((name) => Object.hasOwn(take.values, name));
}

function report(
  player: Player,
  take: Take,
  keys: PlacedKey[],
  { look: before, length }: PlayerState,
): void {
  const { manifest, look } = player.store.getState();
  const labels = manifest!.inputs.filter(({ name }) => trackOf(take.tracks, name));
  const wasKeyed = labels.some(({ name }) => trackOf(before.keyframes, name));
  const end = Math.max(...keys.map(({ frame }) => frame)) + 1;

  function keepValue(): void {
    player.edit(before);
    player.setValues(take.values);
  }

  const message: Message = {
    tone: "info",
    // A design with no end cannot be exported until it has one.
    isBrief: length !== null,
    headline: `${labels.map(({ label }) => label).join(" and ")}: the drag became ${keys.length} ${keys.length === 1 ? "key" : "keys"}.`,
    action: (
      <>
        {length === null && (
          <Button onClick={() => player.edit({ frames: end })}>End after the drag</Button>
        )}
        {!wasKeyed && <Button onClick={keepValue}>Just set the value</Button>}
      </>
    ),
  };
  say(message);
  // Its buttons would undo whatever came next.
  const stop = player.store.subscribe((state) => {
    if (state.look === look) return;
    stop();
    withdraw(message);
  });
}

function commitTake(player: Player, take: Take): void {
  const state = player.store.getState();
  const end = state.length ?? Infinity;
  const played = Object.entries(take.tracks).map(([name, track]) => [
    name,
    track.filter(({ frame }) => frame < end),
  ]);
  const recorded = Object.fromEntries(played);
  const { keyframes, keys } = withFittedTake(state.manifest!, state.look.keyframes, recorded);
  if (keys.length < 2) return player.setValues(take.values);
  const detail = keyCountError(keyframes);
  if (detail) return say({ tone: "problem", headline: "There are too many keys.", detail });
  const look = withKeyframes(state, keyframes);
  player.edit(look);
  report(player, take, keys, state);
}

/**
 * Call it as a drag begins, and what it returns as the drag ends. If the design is playing, what
 * `setValues` gets in between becomes keys.
 */
export function beginGesture(player: Player): () => void {
  const start = player.store.getState();
  const isPlaying = start.isPlaying && start.kind === "animation" && !start.problem;
  if (!isPlaying || !useGestureSwitch.getState().isOn) return () => {};
  let [firstMs, lastMs] = [Infinity, -Infinity];

  function finish(makesKeys: boolean): void {
    stopWatching();
    const take = player.stopRecording();
    if (!take) return;
    if (makesKeys) commitTake(player, take);
    else player.setValues(take.values);
  }

  const stopWatching = player.store.subscribe((state, before) => {
    const values = Object.entries(state.take?.values ?? {});
    if (values.some(([name, value]) => value !== before.take?.values[name])) {
      lastMs = performance.now();
      firstMs = Math.min(firstMs, lastMs);
    }
    if (!cannotBeKeyed(state, start)) return;
    finish(false);
    player.store.setState({ notices: start.notices });
  });
  player.startRecording();
  return () => finish(lastMs - firstMs >= SHORTEST_MS);
}
