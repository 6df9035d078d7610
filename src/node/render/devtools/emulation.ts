// Makes a design look the same whatever the machine's settings, and whichever Chromium draws it.
import type { Size } from "../../../design/limits.ts";
import type { Session } from "./connection.ts";

export const FIRST_VIEWPORT: Size = { width: 1280, height: 720 };

const MEDIA_FEATURES = Object.entries({
  "prefers-color-scheme": "light",
  "prefers-reduced-motion": "no-preference",
  "prefers-contrast": "no-preference",
  "forced-colors": "none",
}).map(([name, value]) => ({ name, value }));

const LINUX_FONTS = {
  standard: "Times New Roman",
  serif: "Times New Roman",
  sansSerif: "Arial",
  fixed: "Monospace",
  cursive: "Comic Sans MS",
  fantasy: "Impact",
};

/** What CSS's generic families mean in Chrome. The headless shell has other defaults. */
const GENERIC_FONTS: Partial<Record<NodeJS.Platform, typeof LINUX_FONTS>> = {
  win32: { ...LINUX_FONTS, fixed: "Consolas" },
  darwin: {
    standard: "Times",
    serif: "Times",
    sansSerif: "Helvetica",
    fixed: "Courier",
    cursive: "Apple Chancery",
    fantasy: "Papyrus",
  },
};

/** A frame in a process of its own needs this too, before it runs. */
export function emulatePreferences(session: Session): Promise<unknown> {
  const fontFamilies = GENERIC_FONTS[process.platform] ?? LINUX_FONTS;
  return Promise.all([
    session.send("Page.enable"),
    session.send("Page.setFontFamilies", { fontFamilies }),
    session.send("Emulation.setEmulatedMedia", { features: MEDIA_FEATURES }),
  ]);
}

export function emulateScreen(session: Session, { width, height }: Size): Promise<unknown> {
  return session.send("Emulation.setDeviceMetricsOverride", {
    width,
    height,
    screenWidth: width,
    screenHeight: height,
    screenOrientation: { type: "landscapePrimary", angle: 0 },
    deviceScaleFactor: 1,
    mobile: false,
  });
}
