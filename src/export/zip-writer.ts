import { makeZip } from "client-zip";
import { Appender } from "./appender.ts";
import type { Sink } from "./encoder.ts";

interface Entry {
  name: string;
  input: Blob | Uint8Array;
  lastModified: Date;
}

/** Streams files into a ZIP, uncompressed since they are compressed already. */
export class ZipWriter {
  readonly #queue: WritableStreamDefaultWriter<Entry>;
  readonly #written: Promise<void>;

  constructor(sink: Sink) {
    const { readable, writable } = new TransformStream<Entry, Entry>();
    const reader = readable.getReader();
    this.#queue = writable.getWriter();
    this.#written = copy(makeZip(entries(reader)), new Appender(sink));
    // A failed write reaches the caller through its next call.
    this.#written.catch((error: unknown) => reader.cancel(error));
  }

  /** Resolves once the files before it are written. */
  add(name: string, input: Entry["input"]): Promise<void> {
    return this.#queue.write({ name, input, lastModified: new Date() });
  }

  async finish(): Promise<void> {
    await Promise.all([this.#written, this.#queue.close().catch(() => {})]);
  }
}

async function* entries<Value>(reader: ReadableStreamDefaultReader<Value>): AsyncGenerator<Value> {
  for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
}

async function copy(zip: ReadableStream<Uint8Array>, file: Appender): Promise<void> {
  for await (const data of entries(zip.getReader())) await file.append(data);
  await file.flush();
}
