import { Upload } from "lucide-react";
import type { ReactNode } from "react";
import type { ControlProps } from "./control-props.ts";
import styles from "./file-button.module.css";

interface FileButtonProps extends Pick<ControlProps, "field"> {
  accept: string;
  title: string;
  onFile: (file: File) => void;
}

/** An input's file field, as a small button. */
export function FileButton({ field, accept, title, onFile }: FileButtonProps): ReactNode {
  return (
    <span className={styles.button}>
      <Upload />
      <input
        {...field}
        type="file"
        accept={accept}
        title={title}
        onChange={({ target }) => {
          const [file] = target.files ?? [];
          if (file) onFile(file);
          // Else choosing the same file again would be no change.
          target.value = "";
        }}
      />
    </span>
  );
}
