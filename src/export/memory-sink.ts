import type { Sink } from "./encoder.ts";

/** Collects a file in memory, for a download. */
export class MemorySink implements Sink {
  readonly #chunks: { position: number; data: Uint8Array<ArrayBuffer> }[] = [];
  #length = 0;

  write(data: Uint8Array<ArrayBuffer>, position: number): Promise<void> {
    const end = position + data.length;
    for (const chunk of position < this.#length ? this.#chunks : []) {
      const from = Math.max(position, chunk.position);
      const to = Math.min(end, chunk.position + chunk.data.length);
      if (from < to)
        chunk.data.set(data.subarray(from - position, to - position), from - chunk.position);
    }
    if (end > this.#length) {
      const tail = new Uint8Array(end - this.#length);
      tail.set(
        data.subarray(Math.max(0, this.#length - position)),
        Math.max(0, position - this.#length),
      );
      this.#chunks.push({ position: this.#length, data: tail });
      this.#length = end;
    }
    return Promise.resolve();
  }

  toBlob(): Blob {
    return new Blob(this.#chunks.map(({ data }) => data));
  }
}
