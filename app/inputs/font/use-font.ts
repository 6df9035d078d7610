import { useEffect, useId, useState } from "react";
import type { InputValue } from "../../../src/design/manifest/manifest.ts";
import { usePlace } from "../../session/place-context.ts";
import { readFontFile } from "./project-fonts.ts";
import type { FontFile } from "./project-fonts.ts";

/** The font's file, and a `font-family` that shows it in the studio's own page. */
export function useFont(font: InputValue): { family: string; file: FontFile | null } {
  const { project, projectId, design } = usePlace();
  const own = `font${useId()}`;
  const [loaded, setLoaded] = useState<{ font: InputValue; file: FontFile }>();
  useEffect(() => {
    let face: FontFace | undefined;
    let isWanted = true;
    const load = async (): Promise<void> => {
      const file = await readFontFile({ project, projectId, design }, font);
      if (!file) return;
      face = await new FontFace(own, await file.blob.arrayBuffer(), { weight: "1 1000" }).load();
      if (!isWanted) return;
      document.fonts.add(face);
      setLoaded({ font, file });
    };
    // The input's row says why a file is no font.
    load().catch(() => {});
    return () => {
      isWanted = false;
      if (face) document.fonts.delete(face);
    };
  }, [project, projectId, design, font, own]);

  if (loaded?.font === font) return { family: `"${own}", var(--font)`, file: loaded.file };
  const isName = typeof font === "string" && /^[\p{L}\d "',-]+$/u.test(font);
  return { family: isName ? `${font}, var(--font)` : "var(--font)", file: null };
}
