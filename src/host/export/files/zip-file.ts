import { makeZip } from "client-zip";
import { Appender } from "./appender.ts";
import type { Sink } from "./sink.ts";
import { zip64Records } from "./zip64.ts";

interface Entry {
  name: string;
  input: Blob | Uint8Array | ReadableStream<Uint8Array>;
  lastModified: Date;
}

/** Streams files into a ZIP, uncompressed since they are compressed already. */
export class ZipFile {
  readonly #queue: WritableStreamDefaultWriter<Entry>;
  readonly #written: Promise<void>;
  #count = 0;

  constructor(sink: Sink) {
    const { readable, writable } = new TransformStream<Entry, Entry>();
    const reader = readable.getReader();
    this.#queue = writable.getWriter();
    this.#written = copy(makeZip(entries(reader)), new Appender(sink), () => this.#count);
    // A failed write reaches the caller through its next call.
    this.#written.catch((error: unknown) => reader.cancel(error));
  }

  /** Resolves once the files before it are written. */
  add(name: string, input: Entry["input"]): Promise<void> {
    this.#count++;
    return this.#queue.write({ name, input, lastModified: new Date() });
  }

  async finish(): Promise<void> {
    await Promise.all([this.#written, this.#queue.close().catch(() => {})]);
  }
}

async function* entries<Value>(reader: ReadableStreamDefaultReader<Value>): AsyncGenerator<Value> {
  for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
}

/** client-zip writes the end record as its last piece. */
async function copy(
  zip: ReadableStream<Uint8Array>,
  file: Appender,
  count: () => number,
): Promise<void> {
  let last: Uint8Array = new Uint8Array(0);
  for await (const data of entries(zip.getReader())) {
    await file.append(last);
    last = data;
  }
  await file.append(zip64Records(last, count()));
  await file.append(last);
  await file.flush();
}
