/** Wakes whoever is waiting for the next time that something happens. */
export class Signal {
  #next: Promise<void> | null = null;
  #wake: (() => void) | null = null;

  next(): Promise<void> {
    return (this.#next ??= new Promise((resolve) => (this.#wake = resolve)));
  }

  fire(): void {
    this.#wake?.();
    this.#next = this.#wake = null;
  }
}
