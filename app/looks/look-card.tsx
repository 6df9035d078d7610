import { Download, FileWarning, Frame, Trash2 } from "lucide-react";
import { useEffect, useId, useRef } from "react";
import type { ReactNode } from "react";
import type { SavedLook } from "../storage/saved-looks.ts";
import { IconButton } from "../ui/button.tsx";
import { PictureTile } from "../ui/picture-tile.tsx";
import { TextField } from "../ui/text-field.tsx";
import styles from "./looks-dialog.module.css";

export const NAME_LENGTH = 80;

interface LookCardProps {
  saved: SavedLook;
  onOpen: () => void;
  onRename: (name: string) => void;
  onExport: () => void;
  onDelete: () => void;
}

export function LookCard({
  saved,
  onOpen,
  onRename,
  onExport,
  onDelete,
}: LookCardProps): ReactNode {
  const id = useId();
  const nameRef = useRef<HTMLInputElement>(null);
  useEffect(() => void (nameRef.current!.value = saved.name), [saved.name]);
  const isReadable = "look" in saved;
  return (
    <li className={styles.card}>
      <PictureTile id={id} picture={saved.thumbnail} title={`Open ${saved.name}`} onClick={onOpen}>
        {isReadable ? <Frame /> : <FileWarning />}
      </PictureTile>
      <div className={styles.caption}>
        <TextField
          ref={nameRef}
          title="Rename"
          aria-label="Saved name"
          dir="auto"
          defaultValue={saved.name}
          maxLength={NAME_LENGTH}
          readOnly={!isReadable}
          onBlur={({ target }) => {
            const name = target.value.trim();
            if (name && name !== saved.name) onRename(name);
            else target.value = saved.name;
          }}
        />
        <IconButton icon={Download} label="Export" aria-describedby={id} onClick={onExport} />
        <IconButton
          icon={Trash2}
          label="Delete"
          tipAlign="end"
          aria-describedby={id}
          onClick={onDelete}
        />
      </div>
    </li>
  );
}
