import { FileWarning, Plus, X } from "lucide-react";
import { useState } from "react";
import type { ComponentType, DragEvent, ReactNode } from "react";
import type { InputValue } from "../../src/design/manifest/manifest.ts";
import { IconButton } from "../ui/button.tsx";
import { formatBytes } from "../ui/format.ts";
import type { ControlProps } from "./control-props.ts";
import styles from "./file-control.module.css";

interface FileProps extends ControlProps {
  accept: string;
  /** With its article: "an image". */
  noun: string;
  Icon: ComponentType;
  Thumbnail?: ComponentType<{ file: File }>;
  /** In place of a thumbnail, and for a default too. */
  picture?: ReactNode;
  /** Said of the file, before its size. */
  detail?: string | undefined;
}

function filesOf(value: InputValue): File[] {
  return [value].flat().filter((item) => item instanceof File);
}

/** A default is a URL or a font family. */
function defaultName(value: string): string {
  return value.startsWith("data:") ? "Default" : value.replace(/^.*\/|[?#].*$/g, "");
}

function Tile(props: { picture: ReactNode; name: string; hint: string }): ReactNode {
  return (
    <>
      <span className={styles.picture}>{props.picture}</span>
      <span className={styles.text}>
        <span dir="auto">{props.name}</span>
        <span>{props.hint}</span>
      </span>
    </>
  );
}

export function FileControl(props: FileProps): ReactNode {
  const {
    spec,
    value,
    onChange,
    field,
    accept,
    noun,
    Icon,
    Thumbnail,
    picture = <Icon />,
    detail,
  } = props;
  const afterDetail = (hint: string): string => (detail ? `${detail} · ${hint}` : hint);
  const [isTarget, setTarget] = useState(false);
  const files = filesOf(value);
  const [single] = spec.multiple ? [] : files;

  function add(list: FileList | null): void {
    const [first, ...rest] = list ?? [];
    if (first && !field.disabled) onChange(spec.multiple ? [...files, first, ...rest] : first);
  }

  function remove(file: File): void {
    const kept = files.filter((other) => other !== file);
    onChange(kept.length > 0 ? kept : spec.default);
    document.getElementById(field.id)?.focus();
  }

  function onDrag(event: DragEvent): void {
    event.preventDefault();
    setTarget(event.type === "dragover" && !field.disabled);
    if (event.type === "drop") add(event.dataTransfer.files);
  }

  const upload = (file: File, index = 0): ReactNode => (
    <>
      <Tile
        picture={
          field["aria-invalid"] ? <FileWarning /> : Thumbnail ? <Thumbnail file={file} /> : picture
        }
        name={file.name}
        hint={afterDetail(formatBytes(file.size))}
      />
      <IconButton
        icon={X}
        label={`Remove ${file.name}${spec.multiple ? `, number ${index + 1},` : ""} from ${spec.label}`}
        tipAlign="end"
        disabled={field.disabled}
        onClick={() => remove(file)}
      />
    </>
  );

  const invitation =
    typeof value === "string" ? (
      <Tile
        picture={picture}
        name={defaultName(value)}
        hint={afterDetail(`Drop ${noun} to replace it`)}
      />
    ) : (
      <Tile
        picture={spec.multiple ? <Plus /> : <Icon />}
        name={spec.multiple ? "Add images" : `Choose ${noun}`}
        hint={spec.multiple ? "or drop them here" : "or drop one here"}
      />
    );

  return (
    <div className={styles.files} onDragOver={onDrag} onDragLeave={onDrag} onDrop={onDrag}>
      {spec.multiple &&
        files.map((file, index) => (
          <div key={index} className={styles.tile}>
            {upload(file, index)}
          </div>
        ))}
      <div className={styles.tile} data-empty={!single} data-target={isTarget}>
        <input
          {...field}
          type="file"
          accept={accept}
          multiple={spec.multiple}
          title=""
          onChange={({ target }) => {
            add(target.files);
            // Else choosing the same file again would be no change.
            target.value = "";
          }}
        />
        {single ? upload(single) : invitation}
      </div>
    </div>
  );
}
