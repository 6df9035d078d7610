import { resolveLook, usableLook } from "../design/look/look-check.ts";
import type { Findings } from "../design/look/look-check.ts";
import type { Look, SeededLook } from "../design/look/look.ts";
import type { InputValues, Manifest } from "../design/manifest/manifest.ts";
import type { DesignBundle } from "../protocol/project.ts";
import type { Project } from "./project.ts";
import { Sandbox } from "./iframe/sandbox.ts";
import type { SandboxOptions } from "./iframe/sandbox.ts";

/** All that decides what a design's frames look like. */
export interface Composition {
  project: Project;
  design: string;
  bundle: DesignBundle;
  /** With the timeline and the length that the look gives the design. */
  manifest: Manifest;
  /** With a value for every input, and only keys that the design can use. */
  look: SeededLook;
  /** The `width` or `height` input was set, so a paper leaves both as they are. */
  isSizeChosen?: boolean | undefined;
  /** What the preview's previous run passed on. The host never looks inside. */
  memory?: unknown;
}

/** Asks a sandbox that has loaded the design what it refuses of a look, and gives the look without that. */
export async function checkLook(
  sandbox: Sandbox,
  manifest: Manifest,
  wanted: Look,
  fallbacks: InputValues = {},
): Promise<Findings & { look: SeededLook }> {
  const look = resolveLook(manifest, wanted);
  const findings = await sandbox.ask("check", { look, fallbacks });
  return { ...findings, look: usableLook(manifest, look, findings, fallbacks) };
}

/** Rejects where the soundtrack cannot be read. A sandbox would draw on without it. */
export async function assertSoundtrack(
  composition: Pick<Composition, "project" | "bundle" | "look">,
): Promise<void> {
  const { sound } = composition.look;
  if (sound) await (await import("./sound/index.ts")).soundLength(composition, sound.file);
}

/** Gives the composition's look to a sandbox that has loaded its design. */
export function configureComposition(
  sandbox: Sandbox,
  { look, memory }: Composition,
  scale = 1,
): Promise<void> {
  return sandbox.configure({ look, memory, scale, cacheBytes: 0 });
}

interface CompositionOptions extends Omit<SandboxOptions, "project" | "design" | "mount"> {
  loaded?: Sandbox | undefined;
}

/** A sandbox out of sight that holds the composition's design: a new one, or `loaded`. */
export async function loadComposition(
  { project, design, bundle }: Composition,
  { loaded, ...options }: CompositionOptions,
): Promise<Sandbox> {
  const sandbox = loaded ?? new Sandbox({ project, design, ...options });
  if (!loaded) await sandbox.load(bundle);
  return sandbox;
}

/** Such a sandbox, ready to draw the composition. */
export async function openComposition(
  composition: Composition,
  options: CompositionOptions,
  scale = 1,
): Promise<Sandbox> {
  const sandbox = await loadComposition(composition, options);
  await configureComposition(sandbox, composition, scale);
  return sandbox;
}
