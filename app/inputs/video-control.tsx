import { Film } from "lucide-react";
import { useEffect, useState } from "react";
import type { ReactNode } from "react";
import { isStaticUrl } from "../../src/design/files/static-url.ts";
import { BlobImage } from "../ui/blob-image.tsx";
import { formatDuration } from "../ui/format.ts";
import type { ControlProps } from "./control-props.ts";
import { FileControl } from "./file-control.tsx";
import { readPoster } from "./video-poster.ts";
import type { VideoPoster } from "./video-poster.ts";

type Source = File | string;

/** Null until it is read, and for a file that cannot be: the input's own error then says why. */
function usePoster(source: Source | null): VideoPoster | null {
  const [read, setRead] = useState<{ source: Source; poster: VideoPoster } | null>(null);
  useEffect(() => {
    if (source === null) return undefined;
    const isUpload = source instanceof File;
    // A published studio may lie below any path.
    const url = isUpload ? URL.createObjectURL(source) : source.replace(/^\.?\//, "");
    const replaced = new AbortController();
    readPoster(url, replaced.signal).then(
      (poster) => setRead({ source, poster }),
      () => {},
    );
    return () => {
      replaced.abort();
      if (isUpload) URL.revokeObjectURL(url);
    };
  }, [source]);
  return read?.source === source ? read.poster : null;
}

export function VideoControl(props: ControlProps): ReactNode {
  const { value } = props;
  // Any other URL is the design's to fetch, under the project's network setting.
  const isOwn = value instanceof File || (typeof value === "string" && isStaticUrl(value));
  const poster = usePoster(isOwn ? value : null);
  return (
    <FileControl
      {...props}
      accept="video/*,.mp4,.m4v,.mov,.webm,.mkv"
      noun="a video"
      Icon={Film}
      picture={poster?.picture ? <BlobImage file={poster.picture} /> : <Film />}
      detail={poster ? formatDuration(poster.seconds) : undefined}
    />
  );
}
