// The look in a request's body. It waits on disk, so that a full line takes little memory.
import { createHash, randomUUID } from "node:crypto";
import { open, readFile, rm } from "node:fs/promises";
import type { IncomingMessage } from "node:http";
import { join } from "node:path";
import { parseJsonText } from "../../design/files/json-text.ts";
import { decodeLookFile } from "../../design/look/look-file.ts";
import { isRecord } from "../../design/problems/definition-error.ts";
import { toProblem } from "../../design/problems/problem.ts";
import { HttpError } from "./http-error.ts";

export interface BodyLimits {
  bytes: number;
  /** A sender has this long, and then as long as it keeps up the slowest rate. */
  patienceMs: number;
}

const SLOWEST_BYTES_PER_MS = 16;
/** What is left of a body that was refused must not be read as the next request. */
const CLOSE = { Connection: "close" };

function tooLarge({ bytes }: BodyLimits): HttpError {
  const message = `The body is past the limit of ${bytes / 2 ** 20} MB. Use smaller uploads, or raise --max-body.`;
  return new HttpError("too_large", message, CLOSE);
}

export function assertDeclaredSize(request: IncomingMessage, limits: BodyLimits): void {
  if (Number(request.headers["content-length"]) > limits.bytes) throw tooLarge(limits);
}

async function* chunksOf(request: IncomingMessage, limits: BodyLimits): AsyncGenerator<Buffer> {
  const chunks = request.iterator({ destroyOnReturn: false }) as AsyncIterator<Buffer>;
  let [bytes, creditMs] = [0, limits.patienceMs];
  for (;;) {
    const startMs = performance.now();
    let timer: NodeJS.Timeout | undefined;
    const late = new Promise<null>((resolve) => (timer = setTimeout(resolve, creditMs, null)));
    const next = await Promise.race([chunks.next(), late]).finally(() => clearTimeout(timer));
    if (!next) throw new HttpError("timeout", "The body came too slowly. Send it again.", CLOSE);
    if (next.done) return;
    bytes += next.value.length;
    if (bytes > limits.bytes) throw tooLarge(limits);
    const earnedMs = next.value.length / SLOWEST_BYTES_PER_MS - (performance.now() - startMs);
    creditMs = Math.max(0, Math.min(limits.patienceMs, creditMs + earnedMs));
    yield next.value;
  }
}

/** A sandbox tells uploads apart by name, size and date, all of which another caller may repeat. */
function datedByContent(_: string, value: unknown): unknown {
  if (!isRecord(value) || typeof value.base64 !== "string") return value;
  const digest = createHash("sha256").update(`${String(value.type)} ${value.base64}`);
  return { ...value, lastModified: digest.digest().readUIntBE(0, 6) };
}

export class LookBody {
  readonly hash: string;
  readonly #path: string;

  static async receive(
    request: IncomingMessage,
    folder: string,
    limits: BodyLimits,
  ): Promise<LookBody> {
    assertDeclaredSize(request, limits);
    const path = join(folder, randomUUID());
    const hash = createHash("sha256");
    const file = await open(path, "wx");
    try {
      for await (const chunk of chunksOf(request, limits)) {
        hash.update(chunk);
        await file.writeFile(chunk);
      }
    } catch (error) {
      await file.close().finally(() => rm(path));
      throw error;
    }
    await file.close();
    return new LookBody(path, hash.digest("hex"));
  }

  private constructor(path: string, hash: string) {
    this.#path = path;
    this.hash = hash;
  }

  async read(): Promise<object> {
    const bytes = await readFile(this.#path);
    let look: unknown;
    try {
      look = parseJsonText(decodeLookFile(bytes).text.replace(/^\uFEFF/, ""), datedByContent);
    } catch (error) {
      throw new HttpError("usage", `The body is not JSON: ${toProblem(error).headline}`);
    }
    if (isRecord(look)) return look;
    throw new HttpError(
      "usage",
      'The body must be a look, such as { "inputs": { "title": "Hi" } }.',
    );
  }

  remove(): Promise<void> {
    return rm(this.#path, { force: true });
  }
}
