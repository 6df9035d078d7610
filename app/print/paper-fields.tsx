import { useId, useState } from "react";
import type { ReactNode } from "react";
import type { PrintSettings } from "../../src/design/manifest/manifest.ts";
import {
  formatPaper,
  NONE,
  PAPERS,
  POINTS,
  readBleed,
  readPaper,
} from "../../src/design/print/paper.ts";
import type { Unit } from "../../src/design/print/paper.ts";
import { DEFAULT_DPI } from "../../src/design/print/print-options.ts";
import type { PrintChoices } from "../../src/design/print/print-options.ts";
import { labelFrom } from "../../src/design/problems/wording.ts";
import dialog from "../export/export-dialog.module.css";
import { Field } from "../export/field.tsx";
import { pickPrint, usePicks } from "../export/picks.ts";
import { usePlayer } from "../session/player-context.ts";
import { Select } from "../ui/select.tsx";
import { TextField } from "../ui/text-field.tsx";
import { bleedText, fitToPaper, pageOf, paperName, usualUnit } from "./print-picks.ts";
import styles from "./print.module.css";

const CUSTOM = "custom";
const NAMES = Object.keys(PAPERS).flatMap((name) => [name, `${name}-landscape`]);
const UNITS: Unit[] = ["mm", "cm", "in", "pt"];
const RESOLUTIONS = [72, 150, 300, 600, 1200];

function inUnit(points: number, unit: Unit): string {
  return String(Number((points / POINTS[unit]).toFixed(unit === "mm" ? 2 : 3)));
}

/** The text as it is, where it makes no sense. */
function shown(text: string, format: () => string): string {
  try {
    return format();
  } catch {
    return text.replace(/(mm|cm|in|pt)$/, "");
  }
}

interface LengthFieldProps {
  label: string;
  /** In `unit`, which what is typed has too unless it names another. */
  value: string;
  unit: Unit;
  isDisabled: boolean;
  isInvalid: boolean;
  onChange: (text: string) => void;
}

function LengthField({
  label,
  value,
  unit,
  isDisabled,
  isInvalid,
  onChange,
}: LengthFieldProps): ReactNode {
  const id = useId();
  const [typed, setTyped] = useState<string | null>(null);
  return (
    <div className={dialog.field}>
      <label htmlFor={id}>{label}</label>
      <div className={styles.length}>
        <TextField
          id={id}
          value={typed ?? value}
          disabled={isDisabled}
          aria-invalid={isInvalid}
          onChange={({ target }) => {
            setTyped(target.value);
            const text = target.value.trim() || "0";
            onChange(/\d$/.test(text) && !NAMES.includes(text.toUpperCase()) ? text + unit : text);
          }}
          onBlur={() => setTyped(null)}
        />
        <span aria-hidden>{/[a-wyz"]/i.test(typed ?? "") ? "" : unit}</span>
      </div>
    </div>
  );
}

interface PaperFieldsProps {
  settings: PrintSettings | undefined;
  isVector: boolean;
}

export function PaperFields({ settings, isVector }: PaperFieldsProps): ReactNode {
  const player = usePlayer();
  const id = useId();
  const picks = usePicks((state) => state.print);
  const unit = usePicks((state) => state.unit) ?? usualUnit(settings);
  const [paper, bleed] = [paperName(picks, settings), bleedText(picks, settings)];
  const known = [NONE, ...NAMES].find((name) => name.toLowerCase() === paper.toLowerCase());
  const isOff = paper === NONE && !isVector;
  const isPaperWrong = "error" in pageOf({ paper, bleed: "0" });
  const dpi = picks.dpi ?? settings?.dpi ?? DEFAULT_DPI;
  const sizeOf = (name: string): string => {
    const { width, height } = readPaper(name);
    return `${inUnit(width, unit)} × ${inUnit(height, unit)}`;
  };

  function pickPage(changes: PrintChoices): void {
    pickPrint(changes);
    fitToPaper(player, usePicks.getState().print);
  }

  return (
    <div className={styles.paper}>
      <div className={dialog.field}>
        <label htmlFor={id}>Paper</label>
        <Select
          id={id}
          value={known ?? CUSTOM}
          onChange={({ target: { value } }) =>
            pickPage({
              paper: value === CUSTOM ? sizeOf(paper === NONE ? "A4" : paper) + unit : value,
            })
          }
        >
          <option value={NONE}>None</option>
          {NAMES.map((name) => (
            <option key={name} value={name} title={formatPaper(readPaper(name), unit)}>
              {labelFrom(name)}
            </option>
          ))}
          <option value={CUSTOM}>Custom</option>
        </Select>
      </div>
      <LengthField
        label="Trimmed size"
        value={paper === NONE ? "" : shown(paper, () => sizeOf(paper))}
        unit={unit}
        isDisabled={paper === NONE}
        isInvalid={isPaperWrong}
        onChange={(text) => pickPage({ paper: text })}
      />
      <Field
        label="Units"
        value={unit}
        onChange={(picked) => usePicks.setState({ unit: picked })}
        choices={UNITS.map((value) => ({ value, label: value }))}
      />
      <LengthField
        label="Bleed"
        value={isOff ? "" : shown(bleed, () => inUnit(readBleed(bleed), unit))}
        unit={unit}
        isDisabled={isOff}
        isInvalid={!isPaperWrong && "error" in pageOf(picks, settings)}
        onChange={(text) => pickPage({ bleed: text })}
      />
      <Field
        label="Resolution"
        value={dpi}
        onChange={(picked) => pickPrint({ dpi: picked })}
        choices={[...new Set(isOff ? [dpi] : [...RESOLUTIONS, dpi])]
          .sort((a, b) => a - b)
          .map((value) => ({ value, label: `${value} dpi` }))}
      />
      <label className={dialog.check}>
        <input
          type="checkbox"
          checked={!isOff && Boolean(picks.marks)}
          disabled={isOff}
          onChange={({ target }) => pickPrint({ marks: target.checked })}
        />
        Crop marks
      </label>
    </div>
  );
}
