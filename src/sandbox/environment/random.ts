/** A seeded generator (sfc32) with any number of independent streams. */
export class Random {
  readonly #key = new Int32Array([0x6a09e667, 0x3c6ef372, 0x510e527f, 0x1f83d9ab]);
  readonly #state = new Int32Array(4);

  /** Stored looks depend on these numbers: a change here changes every generative design. */
  constructor(seed: string) {
    for (let index = 0; index < seed.length; index++) {
      this.#state.set(this.#key);
      this.#stir(seed.charCodeAt(index));
      this.#key.set(this.#state);
    }
    this.useStream(MODULE_STREAM);
  }

  /** Starts the stream of a frame, or one of the streams below, from its beginning. */
  useStream(stream: number): void {
    this.#state.set(this.#key);
    this.#stir(stream);
  }

  /** Returns a function that goes back to this place in the stream. */
  mark(): () => void {
    const state = this.#state.slice();
    return () => this.#state.set(state);
  }

  next(): number {
    const state = this.#state;
    const b = state[1]!;
    const c = state[2]!;
    const result = (state[0]! + b + state[3]!++) | 0;
    state[0] = b ^ (b >>> 9);
    state[1] = c + (c << 3);
    state[2] = ((c << 21) | (c >>> 11)) + result;
    return (result >>> 0) / 2 ** 32;
  }

  #stir(word: number): void {
    this.#state[0]! ^= Math.imul(word, 0x9e3779b1);
    for (let round = 0; round < 15; round++) this.next();
  }
}

/** Set-up has a stream of its own, so that a new import does not change the picture. */
export const SET_UP_STREAM = -1;
const MODULE_STREAM = -2;
