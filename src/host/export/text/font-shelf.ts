import { FONT_FILE_PATH, FONT_LIST_PATH } from "../../../protocol/machine-fonts.ts";
import type { InstalledFace } from "../../../protocol/machine-fonts.ts";

export interface ShelvedFace extends InstalledFace {
  load: () => Promise<Blob>;
}

/** The installed faces that may have a character. Null where they cannot be listed. */
export type FontShelf = (codePoint: number) => Promise<ShelvedFace[] | null>;

interface LocalFont {
  family: string;
  fullName: string;
  postscriptName: string;
  style: string;
  blob(): Promise<Blob>;
}

async function get(url: string): Promise<Response> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${url} answered ${response.status}.`);
  return response;
}

/** The fonts of the server's machine, which is nearly always the browser's too. */
export const serverShelf: FontShelf = async (codePoint) => {
  const faces = await get(`${FONT_LIST_PATH}?codePoint=${codePoint}`)
    .then((response) => response.json() as Promise<InstalledFace[]>)
    .catch(() => null);
  const load = async (file: string): Promise<Blob> =>
    (await get(`${FONT_FILE_PATH}?file=${file}`)).blob();
  return faces?.map((face) => ({ ...face, load: () => load(face.file) })) ?? null;
};

async function listLocalFonts(): Promise<ShelvedFace[] | null> {
  const { queryLocalFonts } = window as { queryLocalFonts?: () => Promise<LocalFont[]> };
  const fonts = await queryLocalFonts?.().catch(() => null);
  if (!fonts?.length) return null;
  return fonts.map((font) => ({
    file: font.postscriptName,
    families: [font.family],
    fullName: font.fullName,
    postScriptName: font.postscriptName,
    weight: /bold|black|heavy/i.test(font.style) ? 700 : 400,
    stretch: /condensed|narrow/i.test(font.style) ? 75 : 100,
    isItalic: /italic|oblique/i.test(font.style),
    load: () => font.blob(),
  }));
}

/** With no server, Chrome and Edge give the fonts once the designer has allowed it. */
export function browserShelf(): FontShelf {
  let faces: Promise<ShelvedFace[] | null> | undefined;
  return () => (faces ??= listLocalFonts());
}
