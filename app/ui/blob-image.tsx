import { useCallback } from "react";
import type { ReactNode } from "react";

export function BlobImage({ file }: { file: Blob }): ReactNode {
  const show = useCallback(
    (image: HTMLImageElement) => {
      const url = URL.createObjectURL(file);
      image.src = url;
      return () => URL.revokeObjectURL(url);
    },
    [file],
  );
  return <img ref={show} alt="" decoding="async" />;
}
