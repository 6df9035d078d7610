import { fromBase64 } from "../../../design/files/base64.ts";
import { staticPathOf } from "../../../design/print/print-settings.ts";
import { assertCmykProfile, assertProfileSize } from "../../../design/print/profile.ts";
import { ProblemError } from "../../../design/problems/problem.ts";
import type { Project } from "../../project.ts";
import type { Press } from "./pdf/cmyk.ts";

async function fetchProfile(url: string, project: Project): Promise<File> {
  if (url.startsWith("data:"))
    return new File([fromBase64(url.slice(url.indexOf(",") + 1))], "settings.print.profile");
  const file = await project.readStatic(staticPathOf(url) ?? "");
  if (file) return new File([file], url);
  throw new ProblemError({
    headline: `settings.print.profile: There is no file ${url}.`,
    detail: "Put the profile in the project's static folder.",
  });
}

/** `profile` is a file, or what a design's settings say. */
export async function openProfile(profile: Blob | string, project: Project): Promise<Press> {
  const file = typeof profile === "string" ? await fetchProfile(profile, project) : profile;
  const name = file instanceof File ? file.name : "The profile";
  assertProfileSize(name, file.size);
  const bytes = new Uint8Array(await file.arrayBuffer());
  assertCmykProfile(name, bytes);
  const { openPress } = await import("./pdf/cmyk.ts");
  return openPress(name, bytes);
}
