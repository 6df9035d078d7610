import type { InputValues, Manifest } from "../design/manifest.ts";
import type { DesignBundle } from "../protocol/project.ts";
import type { Project } from "./project.ts";
import { Sandbox } from "./iframe/sandbox.ts";
import type { SandboxOptions } from "./iframe/sandbox.ts";

/** All that decides what a design's frames look like. */
export interface Subject {
  project: Project;
  design: string;
  bundle: DesignBundle;
  manifest: Manifest;
  values: InputValues;
  seed: string;
  /** What the preview's run with the inputs before left behind. The host never looks inside. */
  memory?: unknown;
}

/** A sandbox out of sight, ready to draw the subject. */
export async function openSubject(
  { project, design, bundle, values, seed, memory }: Subject,
  options: Omit<SandboxOptions, "project" | "design" | "mount">,
  scale = 1,
): Promise<Sandbox> {
  const sandbox = new Sandbox({ project, design, ...options });
  await sandbox.load(bundle);
  await sandbox.configure({ values, seed, memory, scale, cacheBytes: 0 });
  return sandbox;
}
