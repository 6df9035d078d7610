import { Appender } from "../../files/appender.ts";
import type { Sink } from "../../files/sink.ts";

export type Bytes = Uint8Array<ArrayBuffer>;

/** An object's number. */
export type Ref = number;

/** What was stored longer ago than this many objects is forgotten, which keeps memory flat. */
const MOST_SHARED = 20_000;

export function ascii(text: string): Bytes {
  return new TextEncoder().encode(text);
}

export function link(ref: Ref): string {
  return `${ref} 0 R`;
}

export function hex(number: number, digits: number): string {
  return number.toString(16).padStart(digits, "0");
}

export function utf16(text: string): string {
  return Array.from({ length: text.length }, (_, at) => hex(text.charCodeAt(at), 4)).join("");
}

/** Any text as a PDF string. Being hexadecimal, it cannot be taken for anything else. */
export function textString(text: string): string {
  return `<feff${utf16(text)}>`;
}

export async function deflate(chunks: Iterable<Bytes>): Promise<Bytes[]> {
  const { readable, writable } = new CompressionStream("deflate");
  const [reader, writer] = [readable.getReader(), writable.getWriter()];
  const deflated: Bytes[] = [];
  const read = async (): Promise<void> => {
    for (let next = await reader.read(); !next.done; next = await reader.read())
      deflated.push(next.value);
  };
  const write = async (): Promise<void> => {
    for (const chunk of chunks) await writer.write(chunk);
    await writer.close();
  };
  await Promise.all([read(), write()]);
  return deflated;
}

/**
 * A PDF's objects, written from front to back. Adding one only queues it, so that a page can be
 * put together without waiting; `flush` does the work.
 */
export class PdfFile {
  readonly #output: Appender;
  readonly #offsets: number[] = [];
  readonly #shared = new Map<string, Ref>();
  readonly #queue: (() => Promise<void>)[] = [];
  #position = 0;

  constructor(sink: Sink) {
    this.#output = new Appender(sink);
    // The comment's high bytes tell programs that the file is not text.
    this.later(() => this.#write(ascii("%PDF-1.6\n%âãÏÓ\n")));
  }

  /** A number for an object that is added later. */
  reserve(): Ref {
    return this.#offsets.push(0);
  }

  later(work: () => Promise<void>): void {
    this.#queue.push(work);
  }

  add(body: string, ref = this.reserve()): Ref {
    this.later(() => this.#writeObject(ref, [ascii(body)]));
    return ref;
  }

  /** `entries` are those of its dictionary. */
  addStream(entries: string, data: Iterable<Bytes>, ref = this.reserve()): Ref {
    this.later(async () =>
      this.writeStream(ref, `${entries}/Filter/FlateDecode`, await deflate(data)),
    );
    return ref;
  }

  /** As `add`, but equal objects are stored once. With `data`, it is a short stream. */
  share(body: string, data?: string): Ref {
    const key = `${body}\n${data}`;
    const known = this.#shared.get(key);
    if (known) return known;
    if (this.#shared.size >= MOST_SHARED) this.#shared.clear();
    const ref = this.reserve();
    if (data === undefined) this.add(body, ref);
    else this.later(() => this.writeStream(ref, body, [ascii(data)]));
    this.#shared.set(key, ref);
    return ref;
  }

  /** For work that `later` has queued. The data goes in as it is. */
  writeStream(ref: Ref, entries: string, data: Uint8Array[]): Promise<void> {
    const length = data.reduce((sum, chunk) => sum + chunk.length, 0);
    const head = ascii(`<<${entries}/Length ${length}>>\nstream\n`);
    return this.#writeObject(ref, [head, ...data, ascii("\nendstream")]);
  }

  async flush(): Promise<void> {
    for (const work of this.#queue) await work();
    this.#queue.length = 0;
  }

  /** `entries` are those of the trailer. */
  async finish(entries: string): Promise<void> {
    await this.flush();
    const [start, size] = [this.#position, this.#offsets.length + 1];
    await this.#write(ascii(`xref\n0 ${size}\n0000000000 65535 f \n`));
    const lines = this.#offsets.map((offset) => `${String(offset).padStart(10, "0")} 00000 n \n`);
    await this.#write(ascii(lines.join("")));
    // Made of the content's measures and no date, so that the same design gives the same bytes.
    const sum = this.#offsets.reduce((all, offset) => (Math.imul(all, 31) + offset) >>> 0, 0);
    const id = `<${hex(start, 16)}${hex(size, 8)}${hex(sum, 8)}>`;
    const trailer = `trailer\n<</Size ${size}${entries}/ID[${id}${id}]>>`;
    await this.#write(ascii(`${trailer}\nstartxref\n${start}\n%%EOF\n`));
    await this.#output.flush();
  }

  async #writeObject(ref: Ref, body: Uint8Array[]): Promise<void> {
    this.#offsets[ref - 1] = this.#position;
    for (const chunk of [ascii(`${ref} 0 obj\n`), ...body, ascii("\nendobj\n")])
      await this.#write(chunk);
  }

  #write(bytes: Uint8Array): Promise<void> {
    this.#position += bytes.length;
    return this.#output.append(bytes);
  }
}
