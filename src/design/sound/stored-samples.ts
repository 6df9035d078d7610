import { BLOCK_SAMPLES, FULL_SCALE, PAGE_SAMPLES } from "./analysis.ts";
import type { SoundAnalysis } from "./analysis.ts";

/** About a minute and a half of sound. */
const MOST_PAGES = 64;

/** A design's calls cannot wait, and this is the only way that a page has to read a Blob at once. */
function readNow(blob: Blob): Int8Array {
  const url = URL.createObjectURL(blob);
  try {
    const request = new XMLHttpRequest();
    request.open("GET", url, false);
    // A character for each byte. A synchronous request cannot ask for a buffer.
    request.overrideMimeType("text/plain; charset=x-user-defined");
    request.send();
    const text = request.responseText;
    const bytes = new Int8Array(text.length);
    for (let at = 0; at < bytes.length; at++) bytes[at] = text.charCodeAt(at);
    return bytes;
  } finally {
    URL.revokeObjectURL(url);
  }
}

/** An analysis's samples, of which only the pages last used are in memory. */
export class StoredSamples {
  readonly #analysis: SoundAnalysis;
  readonly #pages = new Map<number, Int8Array>();

  constructor(analysis: SoundAnalysis) {
    this.#analysis = analysis;
  }

  /** There is silence before the sound, and after it. */
  read(first: number, count: number): Float32Array {
    const { peaks } = this.#analysis;
    const samples = new Float32Array(count);
    const end = Math.min(first + count, peaks.length * BLOCK_SAMPLES);
    for (let at = Math.max(0, first); at < end;) {
      const page = this.#page(Math.floor(at / PAGE_SAMPLES));
      const block = Math.floor(at / BLOCK_SAMPLES);
      const scale = peaks[block]! / FULL_SCALE;
      for (const stop = Math.min(end, (block + 1) * BLOCK_SAMPLES); at < stop; at++) {
        samples[at - first] = page[at % PAGE_SAMPLES]! * scale;
      }
    }
    return samples;
  }

  #page(index: number): Int8Array {
    const known = this.#pages.get(index);
    if (known) return known;
    if (this.#pages.size === MOST_PAGES) this.#pages.delete(this.#pages.keys().next().value!);
    const stored = this.#analysis.samples.slice(index * PAGE_SAMPLES, (index + 1) * PAGE_SAMPLES);
    // A byte goes in front, since a page that began like a byte order mark would change the encoding.
    const page = readNow(new Blob([" ", stored])).subarray(1);
    this.#pages.set(index, page);
    return page;
  }
}
