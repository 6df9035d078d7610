import { EnvironmentError } from "../environment-error.ts";
import { Chromium } from "./devtools/chromium.ts";
import { findBrowser } from "./find-browser.ts";
import { gpuFlagSets, gpuOf } from "./gpu.ts";
import { HEADLESS_FLAGS } from "./headless-flags.ts";

export class BrowserError extends EnvironmentError {}

export interface BrowserSettings {
  usesGpu?: boolean;
  /** Told which GPU was found, or that none was. */
  onNotice?: ((text: string) => void) | undefined;
}

/** With the operating system's sandbox wherever that starts. */
async function launchWith(flags: string[]): Promise<Chromium> {
  const executablePath = await findBrowser();
  const launch = (isSandboxed: boolean): Promise<Chromium> =>
    Chromium.start(executablePath, [
      ...HEADLESS_FLAGS,
      ...flags,
      ...(isSandboxed ? [] : ["--no-sandbox"]),
    ]);
  const isLinuxRoot = process.platform === "linux" && process.getuid?.() === 0;
  try {
    return await (isLinuxRoot ? launch(false) : launch(true).catch(() => launch(false)));
  } catch (error) {
    throw new BrowserError({
      headline: `The browser ${executablePath} did not start: ${(error as Error).message.split("\n")[0]}`,
      detail: "Set FRAMEWRIGHT_BROWSER to a Chromium, Chrome or Edge that runs here.",
    });
  }
}

export async function launchBrowser({
  usesGpu,
  onNotice,
}: BrowserSettings = {}): Promise<Chromium> {
  if (!usesGpu) return launchWith([]);
  for (const flags of gpuFlagSets(process.platform)) {
    const browser = await launchWith(flags).catch(() => null);
    const gpu = browser && (await gpuOf(browser).catch(() => null));
    if (gpu) {
      onNotice?.(`Drawing on the GPU: ${gpu}`);
      return browser;
    }
    await browser?.close();
  }
  const browser = await launchWith([]);
  onNotice?.(
    "--gpu found no GPU that the browser can use, so it draws in software. Check the graphics driver, and that this user may open the device.",
  );
  return browser;
}
