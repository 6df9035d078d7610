import { ArrowLeftRight } from "lucide-react";
import { useId, useState } from "react";
import type { ReactNode, RefObject } from "react";
import { Header, ListBox, ListBoxItem, ListBoxSection } from "react-aria-components";
import type { InputSpec } from "../../src/design/manifest/manifest.ts";
import { paletteColors } from "../../src/design/inputs/palette-colors.ts";
import { paletteError, parsePalette, withDirection } from "../../src/design/inputs/palette.ts";
import { PRESET_GROUPS } from "../../src/palettes/names.ts";
import { IconButton } from "../ui/button.tsx";
import { Picker } from "../ui/picker.tsx";
import { TextField } from "../ui/text-field.tsx";
import { textOf } from "./control-props.ts";
import type { ControlProps } from "./control-props.ts";
import styles from "./palette.module.css";
import { PaletteStrip, paletteName } from "./palette-strip.tsx";

interface PalettePickerProps extends ControlProps {
  triggerRef: RefObject<HTMLElement | null>;
  onClose: () => void;
}

function groupsOf(spec: InputSpec): [title: string, palettes: readonly string[]][] {
  if (spec.options)
    return [[spec.label, [...new Set(spec.options.map(({ value }) => String(value)))]]];
  const presets = Object.entries(PRESET_GROUPS);
  const own = textOf(spec.default);
  const isPreset = typeof parsePalette(own)?.source === "string";
  return isPreset ? presets : [["This design", [own]], ...presets];
}

/** Text that is no palette yet stays here, and the picture keeps the last one. */
function PaletteText({
  text,
  onChange,
}: {
  text: string;
  onChange: (text: string) => void;
}): ReactNode {
  const [draft, setDraft] = useState<{ text: string; over: string } | null>(null);
  const errorId = useId();
  const shown = draft?.over === text ? draft.text : text;
  const error = paletteError(shown);
  return (
    <div className={styles.footer}>
      <TextField
        aria-label="Name or colours"
        aria-invalid={error !== null}
        aria-describedby={errorId}
        placeholder="#1b1f3b, tomato, #ffd23c"
        value={shown}
        onChange={({ target: { value } }) => {
          if (paletteError(value)) return setDraft({ text: value, over: text });
          setDraft(null);
          onChange(value);
        }}
      />
      <IconButton
        icon={ArrowLeftRight}
        label="Reverse"
        tipAlign="end"
        onClick={() => onChange(withDirection(text, !parsePalette(text)?.isReversed))}
      />
      <p id={errorId} className={styles.error}>
        {error}
      </p>
    </div>
  );
}

export default function PalettePicker(props: PalettePickerProps): ReactNode {
  const { spec, value, onChange, triggerRef, onClose } = props;
  const text = textOf(value);
  const groups = groupsOf(spec);
  const keys = groups.flatMap(([, palettes]) => palettes);
  const selected = keys.includes(text) ? text : withDirection(text, false);
  return (
    <Picker
      label="Palettes"
      triggerRef={triggerRef}
      placement="bottom end"
      className={styles.picker}
      onClose={onClose}
    >
      <ListBox
        className={styles.list}
        aria-label="Palettes"
        // oxlint-disable-next-line jsx-a11y/no-autofocus -- the popover was opened to choose here
        autoFocus
        layout="grid"
        selectionMode="single"
        selectionBehavior="replace"
        escapeKeyBehavior="none"
        selectedKeys={keys.includes(selected) ? [selected] : []}
        onSelectionChange={([key]) => typeof key === "string" && onChange(key)}
      >
        {groups.map(([title, palettes]) => (
          <ListBoxSection key={title} className={styles.group}>
            <Header className={styles.title}>{title}</Header>
            {palettes.map((palette) => (
              <ListBoxItem
                key={palette}
                id={palette}
                textValue={paletteName(spec, palette)}
                className={styles.option}
              >
                <PaletteStrip colors={paletteColors(palette)} />
                <span className={styles.name}>{paletteName(spec, palette)}</span>
              </ListBoxItem>
            ))}
          </ListBoxSection>
        ))}
      </ListBox>
      {!spec.options && <PaletteText text={text} onChange={onChange} />}
    </Picker>
  );
}
