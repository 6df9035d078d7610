import type { Manifest } from "../design/manifest/manifest.ts";
import { DEFAULT_FRAME_RATE, DEFAULT_SEED } from "../design/manifest/manifest.ts";
import { DefinitionError, isRecord } from "../design/problems/definition-error.ts";
import { readManifest } from "../design/manifest/read-manifest.ts";
import type { DesignExports } from "../design/manifest/read-manifest.ts";
import type { InputDefinition } from "../design/inputs/input-types.ts";
import { viewportOf } from "../design/inputs/values.ts";
import type { Engine } from "./engine.ts";
import { Environment } from "./environment/environment.ts";
import { lendPage } from "./environment/page-globals.ts";
import { DEFAULT_REGION, readRegion } from "./environment/region/region.ts";
import type { Region } from "./environment/region/region.ts";
import { evaluate } from "./evaluate.ts";
import { loadFontFace } from "./natives.ts";

export interface DesignInstance {
  engine: Engine;
  design: DesignExports;
}

export interface LoadedDesign {
  manifest: Manifest;
  region: Region;
  isCanvasOnly?: boolean | undefined;
  definitions: Record<string, InputDefinition>;
  /** Evaluates every module of the design anew, so that no state survives from an earlier run. */
  instantiate: () => Promise<DesignInstance>;
}

type Factory = (define: (design: DesignExports) => void, importMeta: object) => Promise<void>;

function engineOf({ settings }: DesignExports): Engine {
  const named = isRecord(settings) ? settings.engine : undefined;
  // `require` gives the module, not its default export.
  const engine = isRecord(named) && isRecord(named.default) ? named.default : named;
  if (isRecord(engine) && typeof engine.run === "function") return engine as unknown as Engine;
  throw new DefinitionError(
    ["settings", "engine"],
    "The design names no engine.",
    'Write import engine from "framewright/canvas", then export const settings = { engine }',
  );
}

function compile(code: string): Factory {
  return evaluate(
    `(async function (__define, import_meta) { "use strict";\n${code}\n})`,
  ) as Factory;
}

let styleSheet: HTMLStyleElement | undefined;

/** A canvas does not wait for a font, so every face of the design's CSS is loaded beforehand. */
async function applyCss(css: string): Promise<void> {
  if (css === (styleSheet?.textContent ?? "")) return;
  const next = Object.assign(document.createElement("style"), { textContent: css });
  const imported = new Promise((resolve) => (next.onload = next.onerror = resolve));
  document.head.append(next);
  if (css.includes("@import")) await imported;
  styleSheet?.remove();
  styleSheet = next;
  await Promise.allSettled([...document.fonts].map((face) => loadFontFace(face)));
}

/** Evaluates the design once, to read its exports. No run may be active. */
export async function loadDesign(
  { code, css }: { code: string; css: string },
  notify: (text: string) => void,
): Promise<LoadedDesign> {
  const factory = compile(code);
  const instantiate = async (): Promise<DesignInstance> => {
    let design: DesignExports = {};
    await factory((exports) => (design = exports), { url: document.baseURI, env: {} });
    const engine = engineOf(design);
    return { engine, design: engine.adapt?.(design, notify) ?? design };
  };

  await applyCss(css);
  const { engine, design } = await new Promise<DesignInstance>((resolve, reject) => {
    const end = (): void => environment.dispose();
    const environment = new Environment({
      seed: DEFAULT_SEED,
      frameRate: DEFAULT_FRAME_RATE,
      viewport: viewportOf({}),
      region: DEFAULT_REGION,
      ownsWebgl: true,
      notify,
      // Nothing that is drawn here is kept.
      onLost() {},
      onError(error) {
        reject(error);
        end();
      },
    });
    lendPage(environment);
    const start = (): void => void instantiate().then(resolve, reject).finally(end);
    void environment.holdTime(start, () => false);
  });
  const manifest = readManifest(design, engine.name, engine.capabilities);
  return {
    manifest,
    region: readRegion(design.settings),
    isCanvasOnly: engine.isCanvasOnly,
    definitions: (design.inputs ?? {}) as LoadedDesign["definitions"],
    instantiate,
  };
}
