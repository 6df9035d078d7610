import { use } from "react";
import type { ReactNode } from "react";
import { useShallow } from "zustand/shallow";
import { sizeLimit } from "../../src/design/output/export-options.ts";
import { STUDIO_FORMATS } from "../../src/design/output/formats.ts";
import type { Look } from "../../src/design/look/look.ts";
import { formatCount, LIMITS } from "../../src/design/limits.ts";
import type { Size } from "../../src/design/limits.ts";
import type { Manifest } from "../../src/design/manifest/manifest.ts";
import { probeBrowser } from "../../src/host/export/browser-support.ts";
import type { ExportRequest } from "../../src/host/player/studio-export.ts";
import { useTable } from "../batch/table-store.ts";
import { presetLooks } from "../inputs/presets.ts";
import { paperFacts } from "../print/paper-facts.ts";
import { PaperFields } from "../print/paper-fields.tsx";
import { usualUnit } from "../print/print-picks.ts";
import { usePlayer, usePlayerState } from "../session/player-context.ts";
import { Button } from "../ui/button.tsx";
import { formatDuration, formatFrames, formatRange, formatRate } from "../ui/format.ts";
import { ChoiceGroup } from "./choice-group.tsx";
import styles from "./export-dialog.module.css";
import { lackOf, planExport } from "./export-plan.ts";
import { Running } from "./export-status.tsx";
import { OptionFields } from "./option-fields.tsx";
import { usePicks } from "./picks.ts";
import { SoundOption } from "./sound-option.tsx";

const browserSupport = probeBrowser();

function everyPreset(manifest: Manifest, look: Look): ExportRequest["many"] {
  const variants = presetLooks(manifest, look).map((each) => ({
    name: each.preset?.name ?? "default",
    look: each.look,
  }));
  return { name: "presets", variants };
}

export function ExportForm({ manifest, size }: { manifest: Manifest; size: Size }): ReactNode {
  const player = usePlayer();
  const support = use(browserSupport);
  const picks = usePicks();
  const pick = usePicks.setState;
  const tableRows = useTable((state) => state.rows);
  const { isStill, length, isEndless, range, hasTimeline, heldFrame, job } = usePlayerState(
    useShallow((state) => ({
      isStill: state.kind === "still",
      length: state.length,
      isEndless: state.isEndless,
      range: state.range,
      hasTimeline: state.timeline !== null,
      // While the design plays, "the current frame" has no number worth showing.
      heldFrame: state.isPlaying ? null : state.playhead,
      job: state.export,
    })),
  );

  const circumstances = {
    capabilities: manifest.capabilities,
    print: manifest.print,
    isStill,
    support,
  };
  const plan = planExport(picks, circumstances);
  const { format, options } = plan;
  const isVideo = format.kind === "video";
  const takesRange = isVideo || (format.hasPages && !isStill);
  const span = range ? (isEndless && isVideo ? "range" : picks.span) : "whole";
  const usedRange = takesRange && span === "range" ? range : null;
  const frames = usedRange ? usedRange.end - usedRange.start : length;
  const rows = picks.isEveryRow ? tableRows : null;
  const isEveryPreset = !rows && picks.isEveryPreset && manifest.presets.length > 0;
  const areRowsPages = rows !== null && format.hasPages === true;
  const files = areRowsPages
    ? null
    : (rows?.count ?? (isEveryPreset ? manifest.presets.length + 1 : null));
  const pages = format.hasPages ? (rows?.count ?? 1) * (usedRange ? frames! : 1) : 1;
  const limitOf = (output: Size): string | null =>
    sizeLimit(format, options.codec, output, manifest.capabilities);
  const paper = paperFacts(plan, manifest, size, picks.unit ?? usualUnit(manifest.print));
  const limit =
    pages > LIMITS.pdfPages ? `${formatCount(LIMITS.pdfPages)} pages` : limitOf(paper.output);
  const obstacle =
    paper.obstacle ??
    (limit && `Too large: the limit is ${limit}.`) ??
    (isVideo && isEndless && !range ? "This design never ends: set a range with I and O." : null);
  const facts = [
    files === null ? paper.measure : `${files} ${files === 1 ? "file" : "files"} in a ZIP`,
    isVideo && formatRate(manifest.frameRate),
    isVideo && frames !== null && formatDuration(frames / manifest.frameRate),
    pages > 1 && `${formatCount(pages)} pages`,
    !isVideo &&
      !isStill &&
      !usedRange &&
      (heldFrame === null ? "The current frame" : `Frame ${heldFrame}`),
  ];

  return (
    <form
      className={styles.form}
      onSubmit={(event) => {
        event.preventDefault();
        const presets = isEveryPreset
          ? everyPreset(manifest, player.store.getState().look)
          : undefined;
        const many = rows
          ? { name: "rows", variants: rows.toVariants(), arePages: areRowsPages }
          : presets;
        player.startExport({ format: format.id, options, range: usedRange, many });
      }}
    >
      <fieldset className={styles.settings} disabled={job.phase === "running"}>
        <ChoiceGroup
          legend="Format"
          value={format.id}
          onChange={(id) => pick({ format: id })}
          choices={STUDIO_FORMATS.map((each) => {
            const lack = lackOf(each, circumstances);
            const { id: value, label, purpose } = each;
            return { value, label, hint: lack ?? purpose, isDisabled: lack !== null };
          })}
        />
        {!isStill && (
          <ChoiceGroup
            legend="Length"
            value={span}
            onChange={(picked) => pick({ span: picked })}
            choices={[
              format.hasPages
                ? { value: "whole", label: "Current frame", hint: "One page" }
                : {
                    value: "whole",
                    label: "Whole design",
                    hint:
                      length === null
                        ? isEndless
                          ? "It never ends"
                          : "To its end"
                        : formatFrames(length),
                    isDisabled: !isVideo || isEndless,
                  },
              {
                value: "range",
                label: "In/out range",
                hint: range
                  ? formatRange(range)
                  : hasTimeline
                    ? "Set it with I and O"
                    : "Needs the timeline",
                isDisabled: !takesRange || !range,
              },
            ]}
          />
        )}
        <div className={styles.fields}>
          <OptionFields
            plan={plan}
            manifest={manifest}
            size={size}
            support={support}
            isTooLarge={(larger) => limitOf(larger) !== null}
          />
        </div>
        {format.print && (
          <PaperFields settings={manifest.print} isVector={format.isVector === true} />
        )}
        {paper.cutOff && <p className={styles.caution}>{paper.cutOff}</p>}
        <SoundOption format={format} />
        {manifest.presets.length > 0 && (
          <label className={styles.check}>
            <input
              type="checkbox"
              checked={isEveryPreset}
              onChange={({ target }) => pick({ isEveryPreset: target.checked, isEveryRow: false })}
            />
            Every preset
            <span>Default, {manifest.presets.map(({ name }) => name).join(", ")}</span>
          </label>
        )}
        {tableRows && (
          <label className={styles.check}>
            <input
              type="checkbox"
              checked={rows !== null}
              onChange={({ target }) => pick({ isEveryRow: target.checked })}
            />
            Every row
            <span>{format.hasPages ? "A page" : "One file"} for each row of the table</span>
          </label>
        )}
      </fieldset>
      <div className={styles.footer}>
        {job.phase === "running" ? (
          <Running job={job} />
        ) : (
          <>
            <p>{obstacle ?? facts.filter(Boolean).join(" · ")}</p>
            <Button
              type="submit"
              variant="primary"
              disabled={obstacle !== null}
              data-autofocus
              // oxlint-disable-next-line jsx-a11y/no-autofocus -- it comes back in place of Cancel
              autoFocus
            >
              Download
            </Button>
          </>
        )}
      </div>
    </form>
  );
}
