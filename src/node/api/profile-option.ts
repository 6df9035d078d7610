import { readFile, stat, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { assertCmykProfile, assertProfileSize } from "../../design/print/profile.ts";
import { UsageError } from "../../design/problems/problem.ts";
import { profilePathOf } from "../../protocol/render.ts";
import type { RenderCall } from "../../protocol/render.ts";
import type { Options } from "./option-values.ts";

/** The call, once its profile is known to be good. A Blob becomes a file in `folder`. */
export async function withProfile(
  call: RenderCall,
  { profile: given }: Options,
  folder: () => string,
): Promise<RenderCall> {
  const name = profilePathOf(call);
  if (name === undefined) return call;
  if (given instanceof Blob) {
    assertProfileSize(name, given.size);
    const [bytes, profile] = [new Uint8Array(await given.arrayBuffer()), join(folder(), name)];
    assertCmykProfile(name, bytes);
    await writeFile(profile, bytes);
    return { ...call, options: { ...call.options, print: { ...call.options.print, profile } } };
  }
  const stats = await stat(name).catch(() => null);
  if (!stats?.isFile())
    throw new UsageError(
      `--profile: There is no file ${name}.`,
      "Give the path of a CMYK .icc file.",
    );
  assertProfileSize(name, stats.size);
  assertCmykProfile(name, await readFile(name));
  return call;
}
