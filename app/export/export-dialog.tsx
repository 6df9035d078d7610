import { useState } from "react";
import type { ReactNode } from "react";
import { useShallow } from "zustand/shallow";
import { FORMATS, missingEngine } from "../../src/host/export/formats.ts";
import { usePlayer, usePlayerState } from "../session/player-context.ts";
import { Button } from "../ui/button.tsx";
import { Dialog } from "../ui/dialog.tsx";
import { formatDuration, formatFrames, formatRange, formatRate, formatSize } from "../ui/format.ts";
import { ChoiceGroup } from "./choice-group.tsx";
import styles from "./export-dialog.module.css";

export default function ExportDialog({ onClose }: { onClose: () => void }): ReactNode {
  const player = usePlayer();
  const { kind, size, manifest, length, isEndless, range, timeline } = usePlayerState(
    useShallow(({ kind, size, manifest, length, isEndless, range, timeline }) => {
      return { kind, size, manifest, length, isEndless, range, timeline };
    }),
  );
  // While the design plays, "the current frame" has no number worth showing.
  const heldFrame = usePlayerState(({ isPlaying, playhead }) => (isPlaying ? null : playhead));
  const isStill = kind === "still";
  const suits = (format: { kind: string }): boolean => !isStill || format.kind === "still";
  const lackOf = (format: (typeof FORMATS)[number]): string | null =>
    manifest && missingEngine(format, manifest.engine);

  const [formatId, setFormatId] = useState(FORMATS.find(suits)!.id);
  const [pickedSpan, setSpan] = useState<"whole" | "range">("whole");
  const format = FORMATS.find(({ id }) => id === formatId)!;
  const isVideo = format.kind === "video";
  const span = range ? (isEndless ? "range" : pickedSpan) : "whole";
  const usedRange = isVideo && span === "range" ? range : null;
  const frames = usedRange ? usedRange.end - usedRange.start : length;

  const stillHint = heldFrame === null ? "The current frame" : `Frame ${heldFrame}`;
  const unknownLength = isEndless ? "It never ends" : "To its end";
  const noRange = timeline ? "Set it with I and O" : "Needs the timeline";
  const facts = [
    size && formatSize(size),
    isVideo && manifest && formatRate(manifest.frameRate),
    isVideo && manifest && frames !== null && formatDuration(frames / manifest.frameRate),
  ];

  return (
    <Dialog title="Export" onClose={onClose}>
      <form
        className={styles.form}
        onSubmit={(event) => {
          event.preventDefault();
          player.startExport({ format: format.id, range: usedRange });
          onClose();
        }}
      >
        <ChoiceGroup
          legend="Format"
          value={formatId}
          onChange={setFormatId}
          choices={FORMATS.map((each) => ({
            value: each.id,
            label: each.label,
            isDisabled: !suits(each) || lackOf(each) !== null,
            hint:
              lackOf(each) ??
              {
                video: isStill ? "Needs an animation" : "Frame for frame",
                still: isStill ? "At its real size" : stillHint,
              }[each.kind],
          }))}
        />
        {!isStill && (
          <ChoiceGroup
            legend="Length"
            value={span}
            onChange={setSpan}
            choices={[
              {
                value: "whole",
                label: "Whole design",
                hint: length === null ? unknownLength : formatFrames(length),
                isDisabled: !isVideo || isEndless,
              },
              {
                value: "range",
                label: "In/out range",
                hint: range ? formatRange(range) : noRange,
                isDisabled: !isVideo || !range,
              },
            ]}
          />
        )}
        <div className={styles.footer}>
          <p>{facts.filter(Boolean).join(" · ")}</p>
          <Button
            type="submit"
            variant="primary"
            disabled={isVideo && isEndless && !range}
            data-autofocus
          >
            Download
          </Button>
        </div>
      </form>
    </Dialog>
  );
}
