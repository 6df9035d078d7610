import { shallow } from "zustand/shallow";
import type { PlayerStore } from "../../src/host/player/state.ts";
import type { LookSlot } from "./look-slot.ts";
import type { Look } from "./stored-look.ts";
import { ValidChoices } from "./valid-choices.ts";

/** Saves each change to the choices or the seed, until the returned function is called. */
export function autosave(store: PlayerStore, slot: LookSlot): () => void {
  const valid = new ValidChoices(slot.look.inputs);
  let latest: Look = { seed: store.getState().seed, inputs: slot.look.inputs };
  let written = latest;
  let uploadWrites = 0;

  function flush(): void {
    if (written === latest) return;
    written = latest;
    const weight = Object.values(written.inputs).some((value) => value instanceof Object) ? 1 : 0;
    uploadWrites += weight;
    void slot.save(written).then(() => {
      uploadWrites -= weight;
      if (uploadWrites === 0) flush();
    });
  }

  const unsubscribe = store.subscribe((state, before) => {
    const { choices, verdicts, seed } = state;
    if (choices === before.choices && verdicts === before.verdicts && seed === before.seed) return;
    const inputs = valid.update(state);
    if (seed === latest.seed && shallow(inputs, latest.inputs)) return;
    latest = { seed, inputs };
    // Each write copies the uploads again, so a drag must not queue one for every step.
    if (uploadWrites === 0) flush();
  });
  window.addEventListener("beforeunload", flush);

  return () => {
    unsubscribe();
    window.removeEventListener("beforeunload", flush);
    flush();
  };
}
