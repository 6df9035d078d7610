import { useState } from "react";
import type { ReactNode, RefObject } from "react";
import {
  ColorArea,
  ColorSlider,
  ColorThumb,
  parseColor as toPickerColor,
  SliderTrack,
} from "react-aria-components";
import type { Color } from "react-aria-components";
import { formatColor, parseColor } from "../../src/design/inputs/color.ts";
import type { ColorModel } from "../../src/design/inputs/color.ts";
import { Picker } from "../ui/picker.tsx";
import styles from "./color.module.css";

interface ColorPickerProps {
  triggerRef: RefObject<HTMLElement | null>;
  initial: string;
  model: ColorModel;
  onChange: (color: string) => void;
  onClose: () => void;
}

export default function ColorPicker(props: ColorPickerProps): ReactNode {
  const { triggerRef, initial, model, onChange, onClose } = props;
  // Held as HSB, because black and the greys have no hue to come back to in RGB.
  const [color, setColor] = useState(() =>
    toPickerColor(formatColor(parseColor(initial) ?? [0, 0, 0, 1], "rgba")).toFormat("hsba"),
  );

  function pick(picked: Color): void {
    setColor(picked);
    onChange(formatColor(parseColor(picked.toString("rgba"))!, model));
  }

  return (
    <Picker
      label="Picker"
      triggerRef={triggerRef}
      placement="bottom start"
      className={styles.picker}
      onClose={onClose}
    >
      <ColorArea
        className={styles.area}
        colorSpace="hsb"
        xChannel="saturation"
        yChannel="brightness"
        value={color}
        onChange={pick}
      >
        <ColorThumb className={styles.thumb} />
      </ColorArea>
      <ColorSlider channel="hue" colorSpace="hsb" value={color} onChange={pick}>
        <SliderTrack className={styles.track}>
          <ColorThumb className={styles.thumb} />
        </SliderTrack>
      </ColorSlider>
      {model === "rgba" && (
        <ColorSlider className={styles.alpha} channel="alpha" value={color} onChange={pick}>
          <SliderTrack className={styles.track}>
            <ColorThumb className={styles.thumb} />
          </SliderTrack>
        </ColorSlider>
      )}
    </Picker>
  );
}
