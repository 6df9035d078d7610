import { RotateCcw } from "lucide-react";
import { useId, useMemo } from "react";
import type { ReactNode } from "react";
import { canFollow } from "../../src/design/look/follow.ts";
import { isSizeInput } from "../../src/design/look/keyframes.ts";
import type { InputSpec, InputValue } from "../../src/design/manifest/manifest.ts";
import { shownValue } from "../../src/host/player/edits.ts";
import { FollowButton } from "../follow/follow-button.tsx";
import { useFollowCurve } from "../follow/use-follow-curve.ts";
import { beginGesture } from "../keyframes/gesture.tsx";
import { KeyButton } from "../keyframes/key-button.tsx";
import { usePlayer, usePlayerState } from "../session/player-context.ts";
import { IconButton } from "../ui/button.tsx";
import type { ControlProps } from "./control-props.ts";
import { controlOf } from "./controls.tsx";
import { snap } from "./number-steps.ts";
import { Row } from "./row.tsx";
import { useInputState } from "./use-input-state.ts";

interface InputRowProps {
  spec: InputSpec;
  /** Said before the label, where another input has the same one. */
  qualifier: string | undefined;
}

export function InputRow({ spec, qualifier }: InputRowProps): ReactNode {
  const named = useMemo(
    () => (qualifier ? { ...spec, label: `${qualifier}: ${spec.label}` } : spec),
    [spec, qualifier],
  );
  const player = usePlayer();
  const id = useId();
  const curve = useFollowCurve(spec);
  const value = usePlayerState((state) =>
    curve ? snap(spec, curve(state.playhead)) : shownValue(spec, state),
  );
  const { hasKeys, error, isEditable } = useInputState(spec);

  function onChange(chosen: InputValue): void {
    if (chosen !== shownValue(spec, player.store.getState()))
      player.setValues({ [spec.name]: chosen });
  }

  const { Field, hint, isStacked, onLabelDrag } = controlOf(spec);
  const control: ControlProps = {
    spec: named,
    value,
    onChange,
    onDragStart: isSizeInput(spec) ? undefined : () => beginGesture(player),
    field: {
      id,
      disabled: !isEditable || curve !== null,
      "aria-invalid": error !== null,
      "aria-describedby": `${id}-notes`,
    },
  };

  return (
    <Row
      id={id}
      onFocus={hasKeys ? () => player.isRecording || player.pause() : undefined}
      label={spec.label}
      qualifier={qualifier}
      description={spec.description ?? hint}
      error={error}
      isStacked={isStacked?.(spec)}
      onLabelDrag={
        onLabelDrag && !control.field.disabled ? (event) => onLabelDrag(event, control) : undefined
      }
      action={<KeyButton spec={named} isDisabled={!isEditable} />}
      labelAction={
        !hasKeys &&
        !curve &&
        value !== spec.default && (
          <IconButton
            icon={RotateCcw}
            label={`Back to default: ${named.label}`}
            tipAlign={isStacked?.(spec) ? "end" : "center"}
            disabled={!isEditable && error === null}
            onClick={(event) => {
              // The button is about to go; a keyboard's focus needs somewhere to be.
              if (event.detail === 0) document.getElementById(id)?.focus();
              onChange(spec.default);
            }}
          />
        )
      }
    >
      <Field {...control} />
      {canFollow(spec) && <FollowButton spec={named} isDisabled={!isEditable} />}
    </Row>
  );
}
