/** Long enough to be cheap to encode, and far from the longest string that a browser allows. */
const CHUNK_CHARACTERS = 1 << 18;

/** Gathers much text, as UTF-8. */
export class TextOutput {
  readonly #chunks: Uint8Array<ArrayBuffer>[] = [];
  #text = "";

  write(text: string): void {
    this.#text += text;
    if (this.#text.length >= CHUNK_CHARACTERS) this.#encode();
  }

  /** What has been written since the last call. */
  take(): Uint8Array<ArrayBuffer>[] {
    this.#encode();
    return this.#chunks.splice(0);
  }

  #encode(): void {
    if (this.#text) this.#chunks.push(new TextEncoder().encode(this.#text));
    this.#text = "";
  }
}
