import { openFontFiles, ShapingFace } from "./font-file.ts";
import type { FaceStyle, FontFile } from "./font-file.ts";

/** A browser fakes a bold from this weight on. */
export const LEAST_BOLD = 600;

/** Skia's measure, which is a little larger for small text. It is rounded, so that sizes share a face. */
export function fakeBoldAt(size: number): number {
  const share = Math.min(1, Math.max(0, (size - 9) / 27));
  return Math.round((1 / 24 + share * (1 / 32 - 1 / 24)) * 256) / 256;
}

/** The fonts of one exported file. Each is one object throughout, so that it is stored once. */
export class FaceStore {
  readonly #files = new Map<string, Promise<FontFile[]>>();
  readonly #styled = new Map<FontFile, Map<string, ShapingFace>>();

  open(key: string, load: () => Promise<Blob>): Promise<FontFile[]> {
    const files = this.#files.get(key) ?? openFontFiles(key, load);
    this.#files.set(key, files);
    return files;
  }

  styled(file: FontFile, wanted: FaceStyle): ShapingFace {
    const style = { ...wanted, axes: file.ownAxes(wanted.axes) };
    const key = JSON.stringify([style.axes, style.fakeBold, style.isFakeItalic]);
    const faces = this.#styled.get(file) ?? new Map<string, ShapingFace>();
    const face = faces.get(key) ?? new ShapingFace(file, style);
    this.#styled.set(file, faces.set(key, face));
    return face;
  }
}
