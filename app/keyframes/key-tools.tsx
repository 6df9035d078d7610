import { ClipboardPaste, Copy, Spline, Tangent, Trash2 } from "lucide-react";
import { lazy, useRef } from "react";
import type { ReactNode } from "react";
import { rulesOf } from "../../src/design/inputs/input-types.ts";
import { interpolates } from "../../src/design/look/keyframes.ts";
import { MODIFIER } from "../shortcuts/commands.ts";
import { usePlayerState } from "../session/player-context.ts";
import { Button, IconButton } from "../ui/button.tsx";
import { LazyOverlay } from "../ui/lazy-overlay.tsx";
import { useOverlay } from "../ui/use-overlay.ts";
import type { KeyEditor } from "./use-key-editor.ts";

const EasingPicker = lazy(() => import("./easing-picker.tsx"));

/** The buttons that act on the selected keys. */
export function KeyTools({ editor }: { editor: KeyEditor }): ReactNode {
  const specs = usePlayerState((state) => state.manifest?.inputs);
  const triggerRef = useRef<HTMLButtonElement>(null);
  const { isOpen, open, close } = useOverlay();
  const { selected } = editor;
  const eased = selected.find(({ name }) =>
    specs?.some((spec) => spec.name === name && interpolates(spec)),
  );
  const onPaths = selected.filter(({ name }) =>
    specs?.some((spec) => spec.name === name && interpolates(spec) && rulesOf(spec).mixSmoothly),
  );
  const isSmooth = onPaths.every(({ smooth }) => smooth);
  // Undo may take the key away.
  if (isOpen && !eased) close();

  return (
    <>
      {onPaths.length > 0 && (
        <Button
          icon={Tangent}
          variant="quiet"
          aria-pressed={isSmooth}
          onClick={() => editor.setSmooth(onPaths, !isSmooth)}
        >
          Smooth path
        </Button>
      )}
      <Button
        ref={triggerRef}
        icon={Spline}
        variant="quiet"
        title={eased ? undefined : "Select a key of a number or a colour"}
        aria-haspopup="dialog"
        aria-expanded={isOpen}
        disabled={!eased}
        onClick={open}
      >
        Easing
      </Button>
      <IconButton
        icon={Copy}
        label="Copy keys"
        shortcut={`${MODIFIER} C`}
        disabled={selected.length === 0}
        onClick={editor.copy}
      />
      <IconButton
        icon={ClipboardPaste}
        label="Paste keys"
        shortcut={`${MODIFIER} V`}
        disabled={!editor.canPaste}
        onClick={editor.paste}
      />
      <IconButton
        icon={Trash2}
        label="Delete keys"
        shortcut="Del"
        disabled={selected.length === 0}
        onClick={editor.remove}
      />
      <LazyOverlay isOpen={isOpen} onClose={close}>
        <EasingPicker
          triggerRef={triggerRef}
          easing={eased?.easing ?? "linear"}
          onChange={editor.ease}
          onClose={close}
        />
      </LazyOverlay>
    </>
  );
}
