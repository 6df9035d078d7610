import type { ComponentProps, ReactNode } from "react";
import { BlobImage } from "./blob-image.tsx";
import styles from "./picture-tile.module.css";

interface PictureTileProps extends ComponentProps<"button"> {
  picture: Blob | null | undefined;
  /** Shown for as long as there is no picture. */
  children?: ReactNode;
}

/** A picture to choose, in a grid of others. */
export function PictureTile({ picture, children, ...rest }: PictureTileProps): ReactNode {
  return (
    <button type="button" className={styles.tile} {...rest}>
      {picture ? <BlobImage file={picture} /> : children}
    </button>
  );
}
