import type { Motion } from "../design/keyframes.ts";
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
  /** With the timeline and the length that `motion` gives the design. */
  manifest: Manifest;
  values: InputValues;
  seed: string;
  /** Only keys that the design can use. An input that has some ignores its entry in `values`. */
  motion?: Motion | undefined;
  /** What the preview's run with the inputs before left behind. The host never looks inside. */
  memory?: unknown;
}

/** Gives a sandbox that has loaded the subject's design its values, seed and keys. */
export function configureSubject(
  sandbox: Sandbox,
  { values, seed, motion, memory }: Subject,
  scale = 1,
): Promise<void> {
  return sandbox.configure({ values, seed, motion, memory, scale, cacheBytes: 0 });
}

interface SubjectOptions extends Omit<SandboxOptions, "project" | "design" | "mount"> {
  loaded?: Sandbox | undefined;
}

/** A sandbox out of sight, ready to draw the subject: a new one, or `loaded`, which holds its design. */
export async function openSubject(
  subject: Subject,
  { loaded, ...options }: SubjectOptions,
  scale = 1,
): Promise<Sandbox> {
  const { project, design, bundle } = subject;
  const sandbox = loaded ?? new Sandbox({ project, design, ...options });
  if (!loaded) await sandbox.load(bundle);
  await configureSubject(sandbox, subject, scale);
  return sandbox;
}
