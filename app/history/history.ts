import { shallow } from "zustand/shallow";
import { createStore } from "zustand/vanilla";
import { wholeLook } from "../../src/design/look/look.ts";
import type { SeededLook } from "../../src/design/look/look.ts";

const MOST_STEPS = 200;

/** Moving a value between `inputs` and `setAside` is no edit: the design's code does that. */
function isSame(a: SeededLook, b: SeededLook): boolean {
  return (
    a.seed === b.seed &&
    a.frames === b.frames &&
    shallow(a.sound, b.sound) &&
    shallow(a.follow ?? {}, b.follow ?? {}) &&
    shallow(a.keyframes, b.keyframes) &&
    shallow(wholeLook(a).inputs, wholeLook(b).inputs)
  );
}

/** Undo and redo. All that changes between two calls of `endStep` is one step. */
export class History {
  readonly store = createStore(() => ({ canUndo: false, canRedo: false }));

  readonly #restore: (look: SeededLook) => void;
  readonly #past: SeededLook[] = [];
  #future: SeededLook[] = [];
  #present: SeededLook;
  #isStepOpen = false;

  constructor(initial: SeededLook, restore: (look: SeededLook) => void) {
    this.#present = initial;
    this.#restore = restore;
  }

  record(look: SeededLook): void {
    const before = this.#present;
    this.#present = look;
    if (before === look || isSame(before, look)) return;
    if (!this.#isStepOpen) {
      this.#past.push(before);
      if (this.#past.length > MOST_STEPS) this.#past.shift();
      this.#isStepOpen = true;
    } else if (isSame(this.#past.at(-1)!, look)) {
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

  #travel(from: SeededLook[], to: SeededLook[]): void {
    const look = from.pop();
    if (!look) return;
    to.push(this.#present);
    this.#present = look;
    this.endStep();
    this.#restore(look);
    this.#publish();
  }

  #publish(): void {
    const state = { canUndo: this.#past.length > 0, canRedo: this.#future.length > 0 };
    if (!shallow(state, this.store.getState())) this.store.setState(state);
  }
}
