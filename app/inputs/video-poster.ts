export interface VideoPoster {
  /** A small picture; null where this browser's own player shows none. */
  picture: Blob | null;
  seconds: number;
}

const SIDE_PX = 144;
/** Many videos begin in black. */
const POSTER_AT = { share: 0.1, mostSeconds: 2 };

/** It rejects where the browser cannot read the file. Only the parts that it needs are read. */
export async function readPoster(url: string, signal: AbortSignal): Promise<VideoPoster> {
  const video = Object.assign(document.createElement("video"), {
    muted: true,
    crossOrigin: "anonymous",
    src: url,
  });
  const after = (type: string): Promise<unknown> =>
    new Promise((resolve, reject) => {
      video.addEventListener(type, resolve, { once: true });
      video.addEventListener("error", reject, { once: true });
      signal.addEventListener("abort", reject, { once: true });
    });
  const seek = (seconds: number): Promise<unknown> => {
    video.currentTime = seconds;
    return after("seeked");
  };
  try {
    await after("loadedmetadata");
    // A recorder's WebM does not state its length.
    if (video.duration === Infinity) await seek(Number.MAX_SAFE_INTEGER);
    const { duration: seconds, videoWidth, videoHeight } = video;
    if (videoWidth === 0) return { picture: null, seconds };
    await seek(Math.min(seconds * POSTER_AT.share, POSTER_AT.mostSeconds));
    const scale = SIDE_PX / Math.min(videoWidth, videoHeight);
    const canvas = new OffscreenCanvas(videoWidth * scale, videoHeight * scale);
    canvas.getContext("2d")!.drawImage(video, 0, 0, canvas.width, canvas.height);
    return { picture: await canvas.convertToBlob(), seconds };
  } finally {
    // Frees its decoder.
    video.removeAttribute("src");
    video.load();
  }
}
