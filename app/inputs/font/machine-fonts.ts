// The machine's fonts, which Chromium lists once the designer allows it.

export interface MachineFont {
  fullName: string;
  postscriptName: string;
  blob: () => Promise<Blob>;
}

const browser = window as { queryLocalFonts?: () => Promise<MachineFont[]> };

export const CAN_LIST_FONTS = browser.queryLocalFonts !== undefined;

export async function isListingAllowed(): Promise<boolean> {
  const query = navigator.permissions.query({ name: "local-fonts" as PermissionName });
  return (await query.catch(() => null))?.state === "granted";
}

/** None if the designer does not allow it. */
export function listMachineFonts(): Promise<MachineFont[]> {
  return browser.queryLocalFonts!().catch(() => []);
}

/** As an upload, so that the look draws the same on a machine that lacks the font. */
export async function fileOf({ fullName, postscriptName }: MachineFont, blob: Blob): Promise<File> {
  const { faceOfCollection } = await import("../../../src/design/files/font-collection.ts");
  const bytes = await faceOfCollection(new Uint8Array(await blob.arrayBuffer()), postscriptName);
  // Files are told apart by name, size and date.
  return new File([bytes], fullName, { lastModified: 0 });
}

const shown = new Set<string>();

/** A `font-family` for this very face, and not its family's regular one. */
export function localFamily({ postscriptName }: MachineFont): string {
  const family = `local-${postscriptName.replace(/\W/g, "-")}`;
  if (!shown.has(family))
    document.fonts.add(new FontFace(family, `local(${JSON.stringify(postscriptName)})`));
  shown.add(family);
  return `"${family}", var(--font)`;
}
