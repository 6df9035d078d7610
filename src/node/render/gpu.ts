import type { Browser } from "./browser.ts";

const SOFTWARE = /swiftshader|llvmpipe|lavapipe|softpipe|basic render|software/i;

/**
 * The sets of flags that may reach a GPU, best first. Linux's usual driver needs a display, which a
 * server lacks; Vulkan and EGL need none.
 */
export function gpuFlagSets(platform: NodeJS.Platform): string[][] {
  const flags = ["--enable-gpu", "--ignore-gpu-blocklist"];
  if (platform !== "linux") return [flags];
  return ["vulkan", "gl-egl", "gl"].map((driver) => [...flags, `--use-angle=${driver}`]);
}

/** The name of the GPU that the browser's WebGL runs on; null where that is software, or absent. */
export async function gpuOf(browser: Browser): Promise<string | null> {
  const page = await browser.newPage();
  const name = await page.evaluate(() => {
    const gl = new OffscreenCanvas(1, 1).getContext("webgl2");
    const info = gl?.getExtension("WEBGL_debug_renderer_info");
    return gl && String(gl.getParameter(info?.UNMASKED_RENDERER_WEBGL ?? gl.RENDERER));
  }, null);
  await page.close();
  return name === null || SOFTWARE.test(name) ? null : name;
}
