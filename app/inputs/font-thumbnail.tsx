import { useCallback, useId } from "react";
import type { ReactNode } from "react";

export function FontThumbnail({ file }: { file: File }): ReactNode {
  const family = `upload${useId()}`;
  const show = useCallback(() => {
    const url = URL.createObjectURL(file);
    const face = new FontFace(family, `url(${url})`, { display: "swap" });
    document.fonts.add(face);
    return () => {
      document.fonts.delete(face);
      URL.revokeObjectURL(url);
    };
  }, [file, family]);
  return (
    <span ref={show} style={{ fontFamily: `"${family}", var(--font)` }} aria-hidden>
      Ag
    </span>
  );
}
