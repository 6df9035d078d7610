import type { RunContext } from "../../sandbox/engine.ts";

/**
 * Frees every WebGL context that the run makes: p5 makes them for graphics buffers and filters too,
 * and frees none. A browser allows about 16, and scrubbing starts many runs.
 */
export function freeContextsOnDispose({ onDispose }: RunContext): void {
  const { prototype } = HTMLCanvasElement;
  // oxlint-disable-next-line typescript/unbound-method -- called with its receiver below
  const { getContext } = prototype;
  const contexts = new Set<WebGLRenderingContext>();
  prototype.getContext = function (this: HTMLCanvasElement, ...args: [type: string]) {
    const context = Reflect.apply(getContext, this, args);
    if (context && args[0].includes("webgl")) contexts.add(context as WebGLRenderingContext);
    return context;
  } as typeof getContext;
  onDispose(() => {
    prototype.getContext = getContext;
    for (const gl of contexts) gl.getExtension("WEBGL_lose_context")?.loseContext();
  });
}
