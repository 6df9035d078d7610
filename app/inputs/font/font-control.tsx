import { ChevronDown, X } from "lucide-react";
import { lazy, useRef } from "react";
import type { ReactNode } from "react";
import { isFontFile, splitFont, withAxes } from "../../../src/design/inputs/font.ts";
import type { Axes } from "../../../src/design/inputs/font.ts";
import { IconButton } from "../../ui/button.tsx";
import { classNames } from "../../ui/class-names.ts";
import fieldStyles from "../../ui/field.module.css";
import { LazyOverlay } from "../../ui/lazy-overlay.tsx";
import { useOverlay } from "../../ui/use-overlay.ts";
import { textOf } from "../control-props.ts";
import type { ControlProps } from "../control-props.ts";
import { FileButton } from "../file-button.tsx";
import { useFileDrop } from "../use-file-drop.ts";
import { AxisSliders } from "./axis-sliders.tsx";
import styles from "./font.module.css";
import { fontName } from "./project-fonts.ts";
import { useFont } from "./use-font.ts";

const FontMenu = lazy(() => import("./font-menu.tsx"));

const CAN_SET_AXES = "variationSettings" in FontFace.prototype;

export default function FontControl({ spec, value, onChange, field }: ControlProps): ReactNode {
  const { font, axes } = splitFont(value);
  const { family, file } = useFont(font);
  const triggerRef = useRef<HTMLButtonElement>(null);
  const { isOpen, open, close } = useOverlay();
  const drop = useFileDrop(field.disabled, onChange);

  function setAxes(next: Axes): void {
    // A family's name cannot carry axes, so its file takes its place.
    const source = isFontFile(font)
      ? font
      : new File([file!.blob], textOf(font), { lastModified: 0 });
    onChange(withAxes(source, next));
  }

  return (
    <div className={styles.control}>
      <div className={styles.choice} {...drop}>
        <button
          ref={triggerRef}
          type="button"
          className={classNames(fieldStyles.field, styles.trigger)}
          data-invalid={field["aria-invalid"]}
          aria-haspopup="dialog"
          aria-expanded={isOpen}
          aria-describedby={field["aria-describedby"]}
          disabled={field.disabled}
          onClick={open}
        >
          <span className="unseen">{spec.label}: </span>
          <span dir="auto" style={{ fontFamily: family }}>
            {fontName(font)}
          </span>
          <ChevronDown />
        </button>
        {font instanceof File && (
          <IconButton
            icon={X}
            label={`Remove ${font.name} from ${spec.label}`}
            tipAlign="end"
            disabled={field.disabled}
            onClick={() => {
              onChange(spec.default);
              triggerRef.current!.focus();
            }}
          />
        )}
        <FileButton
          field={field}
          accept=".ttf,.otf,.woff,.woff2"
          title="Upload a font"
          onFile={onChange}
        />
      </div>
      {file?.isWhole && (CAN_SET_AXES || Object.keys(axes).length > 0) && (
        <AxisSliders
          file={file.blob}
          name={spec.label}
          axes={axes}
          isDisabled={field.disabled}
          onChange={setAxes}
        />
      )}
      <LazyOverlay isOpen={isOpen} onClose={close}>
        <FontMenu own={textOf(spec.default)} onClose={close} {...{ triggerRef, font, onChange }} />
      </LazyOverlay>
    </div>
  );
}
