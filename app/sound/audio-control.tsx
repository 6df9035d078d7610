import { Music } from "lucide-react";
import type { ReactNode } from "react";
import { isStaticUrl } from "../../src/design/files/static-url.ts";
import type { SoundAnalysis } from "../../src/design/sound/analysis.ts";
import type { ControlProps } from "../inputs/control-props.ts";
import { FileControl } from "../inputs/file-control.tsx";
import { formatDuration } from "../ui/format.ts";
import { SOUND_FILES } from "./sound-files.ts";
import { useAnalysis } from "./use-analysis.ts";
import { peakBetween } from "./waveform.ts";

const BARS = 9;

function Bars({ analysis }: { analysis: SoundAnalysis }): ReactNode {
  const seconds = analysis.duration / BARS;
  const bars = Array.from({ length: BARS }, (_, index) => {
    // A moment from each part: over a whole part, every song has the same peak.
    const middle = (index + 0.5) * seconds;
    const half = 10 * peakBetween(analysis, middle, middle + Math.min(seconds / 2, 0.1));
    return `M${6 + 3 * index} ${18 - half}v${2 * half}`;
  });
  return (
    <svg viewBox="0 0 36 36" aria-hidden>
      <path d={bars.join("")} stroke="currentColor" strokeWidth={1.5} strokeLinecap="round" />
    </svg>
  );
}

export function AudioControl(props: ControlProps): ReactNode {
  const { value } = props;
  const isOwn = value instanceof File || (typeof value === "string" && isStaticUrl(value));
  const analysis = useAnalysis(isOwn ? value : undefined)?.analysis;
  return (
    <FileControl
      {...props}
      accept={SOUND_FILES}
      noun="a sound"
      Icon={Music}
      picture={analysis ? <Bars analysis={analysis} /> : <Music />}
      detail={analysis && formatDuration(analysis.duration)}
    />
  );
}
