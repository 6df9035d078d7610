import { Image, Music, Type } from "lucide-react";
import type { ComponentType, PointerEvent } from "react";
import type { InputType } from "../../src/design/inputs/input-types.ts";
import type { InputSpec, InputValue } from "../../src/design/manifest/manifest.ts";
import { BlobImage } from "../ui/blob-image.tsx";
import { ColorControl } from "./color-control.tsx";
import { textOf } from "./control-props.ts";
import type { ControlProps } from "./control-props.ts";
import { FileControl } from "./file-control.tsx";
import { FontThumbnail } from "./font-thumbnail.tsx";
import { NumberControl } from "./number-control.tsx";
import { nudge } from "./number-steps.ts";
import { PaletteControl } from "./palette-control.tsx";
import { scrubLabel } from "./scrub-label.ts";
import { BooleanControl, OptionControl, TextControl } from "./simple-controls.tsx";
import { Swatch } from "./swatch.tsx";
import { VideoControl } from "./video-control.tsx";

/** How the studio shows an input. */
interface Control {
  Field: ComponentType<ControlProps>;
  /** For an input with options; a plain menu by default. */
  Menu?: ComponentType<ControlProps>;
  /** Shown where the input has no description. */
  hint?: string;
  /** Whether the field goes under its label, at full width. */
  isStacked?: (spec: InputSpec) => boolean;
  onLabelDrag?: (event: PointerEvent<HTMLElement>, props: ControlProps) => void;
  /** Another value, to try whether the input changes the picture's size. Null: it never does. */
  sizeTrial?: ((spec: InputSpec, value: InputValue) => InputValue | undefined) | null;
}

export const CONTROLS: Record<InputType, Control> = {
  text: {
    Field: TextControl,
    isStacked: ({ multiline = false }) => multiline,
    sizeTrial: (_, value) => `${textOf(value)} ${textOf(value)}`,
  },
  number: {
    Field: NumberControl,
    onLabelDrag: scrubLabel,
    sizeTrial(spec, value) {
      if (typeof value !== "number") return undefined;
      const up = nudge(spec, value, 10);
      return up === value ? nudge(spec, value, -10) : up;
    },
  },
  boolean: { Field: BooleanControl, sizeTrial: (_, value) => !value },
  color: {
    Field: ColorControl,
    Menu: (props) => (
      <>
        <Swatch color={textOf(props.value)} />
        <OptionControl {...props} />
      </>
    ),
    sizeTrial: null,
  },
  palette: { Field: PaletteControl, Menu: PaletteControl, sizeTrial: null },
  image: {
    Field: (props) => (
      <FileControl {...props} accept="image/*" noun="an image" Icon={Image} Thumbnail={BlobImage} />
    ),
    isStacked: () => true,
  },
  video: { Field: VideoControl, isStacked: () => true },
  font: {
    Field: (props) => (
      <FileControl
        {...props}
        accept=".ttf,.otf,.woff,.woff2"
        noun="a font"
        Icon={Type}
        Thumbnail={FontThumbnail}
      />
    ),
    isStacked: () => true,
  },
  audio: {
    Field: (props) => (
      <FileControl
        {...props}
        accept="audio/*,video/*"
        noun="a sound"
        Icon={Music}
        Thumbnail={() => null}
      />
    ),
    isStacked: () => true,
  },
  camera: {
    Field: TextControl,
    hint: "Drag the picture to orbit, with Shift to slide. Scroll over it to move closer.",
  },
  pick: { Field: TextControl, hint: "Click an object in the picture." },
  point: { Field: TextControl, sizeTrial: null },
  box: { Field: TextControl, sizeTrial: null },
  date: { Field: TextControl },
  list: { Field: TextControl },
  table: { Field: TextControl },
};

export function controlOf({ type, options }: InputSpec): Control {
  return options ? { Field: CONTROLS[type].Menu ?? OptionControl } : CONTROLS[type];
}
