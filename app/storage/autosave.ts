import { shallow } from "zustand/shallow";
import { hasUploads } from "../../src/design/look/look-file.ts";
import { wholeLook } from "../../src/design/look/look.ts";
import type { Look } from "../../src/design/look/look.ts";
import type { PlayerStore } from "../../src/host/player/state.ts";
import type { LookSlot } from "./look-slot.ts";
import { ValidChoices } from "./valid-choices.ts";

/** Saves each change to the look, until the returned function is called. */
export function autosave(store: PlayerStore, slot: LookSlot): () => void {
  const valid = new ValidChoices(slot.look.inputs);
  let latest: Look = wholeLook(store.getState().look);
  let written = latest;
  let uploadWrites = 0;

  function flush(): void {
    if (written === latest) return;
    written = latest;
    const weight = hasUploads(written) ? 1 : 0;
    uploadWrites += weight;
    void slot.save(written).then(() => {
      uploadWrites -= weight;
      if (uploadWrites === 0) flush();
    });
  }

  const unsubscribe = store.subscribe((state, before) => {
    if (state.look === before.look && state.verdicts === before.verdicts) return;
    const look = wholeLook({ ...state.look, inputs: valid.update(state) });
    const isSame = shallow({ ...look, inputs: null }, { ...latest, inputs: null });
    if (isSame && shallow(look.inputs, latest.inputs)) return;
    latest = look;
    // Each write copies the uploads again, so a drag must not queue one for every step.
    // The microtask lets the preview start on the change first.
    if (uploadWrites === 0) queueMicrotask(flush);
  });
  window.addEventListener("beforeunload", flush);

  return () => {
    unsubscribe();
    window.removeEventListener("beforeunload", flush);
    flush();
  };
}
