import { shallow } from "zustand/shallow";
import { createStore } from "zustand/vanilla";
import { editsOf, lookOf } from "../../src/host/player/edits.ts";
import type { Edits } from "../../src/host/player/state.ts";

const MOST_STEPS = 200;

/** Moving a value between `choices` and `setAside` is no edit: the design's code does that. */
function isSame(a: Edits, b: Edits): boolean {
  return (
    a.seed === b.seed &&
    a.motion.frames === b.motion.frames &&
    shallow(a.motion.keyframes, b.motion.keyframes) &&
    shallow(lookOf(a).inputs, lookOf(b).inputs)
  );
}

/** Undo and redo. All that changes between two calls of `endStep` is one step. */
export class History {
  readonly store = createStore(() => ({ canUndo: false, canRedo: false }));

  readonly #restore: (edits: Edits) => void;
  readonly #past: Edits[] = [];
  #future: Edits[] = [];
  #present: Edits;
  #isStepOpen = false;

  constructor(initial: Edits, restore: (edits: Edits) => void) {
    this.#present = editsOf(initial);
    this.#restore = restore;
  }

  record(edits: Edits): void {
    const before = this.#present;
    this.#present = editsOf(edits);
    if (shallow(before, this.#present) || isSame(before, edits)) return;
    if (!this.#isStepOpen) {
      this.#past.push(before);
      if (this.#past.length > MOST_STEPS) this.#past.shift();
      this.#isStepOpen = true;
    } else if (isSame(this.#past.at(-1)!, edits)) {
      // The drag is back where it began.
      this.#past.pop();
      this.#isStepOpen = false;
    }
    this.#future = [];
    this.#publish();
  }

  endStep(): void {
    this.#isStepOpen = false;
  }

  undo(): void {
    this.#travel(this.#past, this.#future);
  }

  redo(): void {
    this.#travel(this.#future, this.#past);
  }

  #travel(from: Edits[], to: Edits[]): void {
    const edits = from.pop();
    if (!edits) return;
    to.push(this.#present);
    this.#present = edits;
    this.endStep();
    this.#restore(edits);
    this.#publish();
  }

  #publish(): void {
    const state = { canUndo: this.#past.length > 0, canRedo: this.#future.length > 0 };
    if (!shallow(state, this.store.getState())) this.store.setState(state);
  }
}
