import { readFile, stat } from "node:fs/promises";
import { blobToBase64 } from "../../design/files/base64.ts";
import { assertLookSize, decodeLookFile, readLookFile } from "../../design/look/look-file.ts";
import { DEFAULT_SEED } from "../../design/manifest/manifest.ts";
import { isRecord } from "../../design/problems/definition-error.ts";
import { toProblem, UsageError } from "../../design/problems/problem.ts";
import type { DesignCall } from "../../protocol/render.ts";
import { uploadName } from "./input-options.ts";
import { textOf } from "./option-values.ts";
import type { Options } from "./option-values.ts";

/** The text of a look's file, with each Blob packed as an upload. */
async function writeLook(look: object): Promise<string> {
  const blobs: Blob[] = [];
  JSON.stringify(look, (_, value) => (value instanceof Blob ? void blobs.push(value) : value));
  assertLookSize(blobs.reduce((bytes, { size }) => bytes + (size * 4) / 3, 0));
  const packed = new Map<unknown, object>();
  for (const blob of new Set(blobs)) {
    const base64 = await blobToBase64(blob);
    packed.set(blob, { upload: uploadName(blob), type: blob.type, base64 });
  }
  return JSON.stringify(look, (_, value) => packed.get(value) ?? value);
}

/** Checks the look before any browser starts. The `seed` option wins over the look's own. */
export async function readLookAndSeed(
  design: string,
  options: Options,
  onNotice: (text: string) => void,
): Promise<Pick<DesignCall, "look" | "seed">> {
  const given = options.look;
  const path = isRecord(given) && !(given instanceof Blob) ? null : textOf(options, "look");
  const seed = textOf(options, "seed");
  if (path === undefined) return { seed: seed ?? DEFAULT_SEED };
  const stats = path === null ? null : await stat(path).catch(() => null);
  if (path !== null && (!stats || stats.isDirectory())) {
    throw new UsageError(
      `--look: There is no file ${path}.`,
      "Export one from the studio's Looks.",
    );
  }
  const where = path === null ? "--look" : `--look ${path}`;
  try {
    assertLookSize(stats?.size ?? 0);
    const { text: look, notices } =
      path === null
        ? { text: await writeLook({ version: 2, design, ...(given as object) }), notices: [] }
        : decodeLookFile(await readFile(path));
    const own = readLookFile(look).seed;
    for (const notice of notices) onNotice(`${where}: ${notice}`);
    return { look, seed: seed ?? own ?? DEFAULT_SEED };
  } catch (error) {
    const { headline, detail } = toProblem(error);
    throw new UsageError(`${where}: ${headline}`, detail);
  }
}
