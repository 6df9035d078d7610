import type { ReactNode } from "react";
import { scaledSize } from "../../src/design/output/export-options.ts";
import type { Size } from "../../src/design/limits.ts";
import type { Manifest } from "../../src/design/manifest/manifest.ts";
import { CODECS } from "../../src/design/output/video-codecs.ts";
import type { Quality } from "../../src/design/output/video-codecs.ts";
import { codecLack } from "../../src/host/export/browser-support.ts";
import type { BrowserSupport } from "../../src/host/export/browser-support.ts";
import { VectorFields } from "../print/vector-fields.tsx";
import { formatSize } from "../ui/format.ts";
import styles from "./export-dialog.module.css";
import type { Plan } from "./export-plan.ts";
import { Field } from "./field.tsx";
import { usePicks } from "./picks.ts";

const SCALES = [0.25, 0.5, 1, 1.5, 2, 3, 4, 6, 8, 12, 16, 24];

interface OptionFieldsProps {
  plan: Plan;
  manifest: Manifest;
  size: Size;
  support: BrowserSupport;
  isTooLarge: (size: Size) => boolean;
}

function EncoderFields({ plan, support }: Pick<OptionFieldsProps, "plan" | "support">): ReactNode {
  const { format, options } = plan;
  const pick = usePicks.setState;
  return (
    <>
      <Field<Quality>
        label="Quality"
        value={options.quality}
        onChange={(quality) => pick({ quality })}
        choices={
          format.hasQuality
            ? [
                { value: "draft", label: "Draft" },
                { value: "high", label: "High" },
                { value: "max", label: "Maximum" },
              ]
            : [{ value: options.quality, label: format.fixedQuality ?? "Lossless" }]
        }
      />
      <Field
        label="Codec"
        value={options.codec}
        onChange={(codec) => codec && pick({ codec })}
        choices={
          format.codecs?.map((value) => ({
            value,
            label: CODECS[value].label,
            lack: codecLack(value, support),
          })) ?? [{ value: null, label: "None" }]
        }
      />
    </>
  );
}

export function OptionFields({
  plan,
  manifest,
  size,
  support,
  isTooLarge,
}: OptionFieldsProps): ReactNode {
  const { format, options, clearLack, isOnPaper } = plan;
  const pick = usePicks.setState;
  const scales = SCALES.filter(
    (scale) => scale === options.scale || !isTooLarge(scaledSize(size, scale)),
  );
  return (
    <>
      <Field
        label="Scale"
        value={options.scale}
        onChange={(scale) => pick({ scale })}
        choices={
          isOnPaper
            ? [{ value: 1, label: "Set by the paper" }]
            : scales.map((value) => ({
                value,
                label: `${value}× · ${formatSize(scaledSize(size, value))}`,
              }))
        }
      />
      <Field
        label="Background"
        value={options.background === null}
        onChange={(isClear) => pick({ isClear })}
        choices={[
          ...(format.alpha === "always" ? [] : [{ value: false, label: "Solid colour" }]),
          { value: true, label: "Transparent", lack: clearLack },
        ]}
      >
        {options.background !== null && (
          <input
            type="color"
            aria-label="Solid colour"
            className={styles.color}
            value={options.background}
            onChange={({ target }) => pick({ background: target.value })}
          />
        )}
      </Field>
      {format.isVector ? (
        <VectorFields format={format} manifest={manifest} />
      ) : (
        <EncoderFields plan={plan} support={support} />
      )}
    </>
  );
}
