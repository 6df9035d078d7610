import { Image } from "lucide-react";
import { lazy, useState } from "react";
import type { ReactNode } from "react";
import type { InputType } from "../../src/design/inputs/input-types.ts";
import type { InputSpec } from "../../src/design/manifest/manifest.ts";
import { AudioControl } from "../sound/audio-control.tsx";
import { BlobImage } from "../ui/blob-image.tsx";
import { LazyOverlay } from "../ui/lazy-overlay.tsx";
import { ColorControl } from "./color-control.tsx";
import { textOf } from "./control-props.ts";
import type { Control } from "./control-props.ts";
import { DateControl } from "./date-control.tsx";
import { FileControl } from "./file-control.tsx";
import { NumberControl } from "./number-control.tsx";
import { nudge } from "./number-steps.ts";
import { PaletteControl } from "./palette-control.tsx";
import { PlaceControl } from "./place-control.tsx";
import { scrubLabel } from "./scrub-label.ts";
import { BooleanControl, OptionControl, TextControl } from "./simple-controls.tsx";
import { Swatch } from "./swatch.tsx";
import { VideoControl } from "./video-control.tsx";

const FontControl = lazy(() => import("./font/font-control.tsx"));
const ListEditor = lazy(() => import("./list/list-editor.tsx"));
const TableEditor = lazy(() => import("./table/table-editor.tsx"));

/** For a control that is fetched only for a design that needs it. */
function Later({ children }: { children: ReactNode }): ReactNode {
  const [isOpen, setOpen] = useState(true);
  return (
    <LazyOverlay isOpen={isOpen} onClose={() => setOpen(false)}>
      {children}
    </LazyOverlay>
  );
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
      <Later>
        <FontControl {...props} />
      </Later>
    ),
    isStacked: () => true,
  },
  audio: { Field: AudioControl, isStacked: () => true },
  camera: {
    Field: TextControl,
    hint: "Drag the picture to orbit, with Shift to slide. Scroll over it to move closer.",
  },
  pick: { Field: TextControl, hint: "Click an object in the picture." },
  point: { Field: PlaceControl, sizeTrial: null },
  box: { Field: PlaceControl, sizeTrial: null },
  date: { Field: DateControl },
  list: {
    Field: (props) => (
      <Later>
        <ListEditor {...props} controlOf={controlOf} />
      </Later>
    ),
    isStacked: () => true,
  },
  table: {
    Field: (props) => (
      <Later>
        <TableEditor {...props} />
      </Later>
    ),
    isStacked: () => true,
  },
};

export function controlOf({ type, options }: InputSpec): Control {
  return options ? { Field: CONTROLS[type].Menu ?? OptionControl } : CONTROLS[type];
}
