import { isWebKit } from "./sound/webkit.ts";

/**
 * WebKit on Linux starts GStreamer on whichever thread first needs it, and crashes if two do.
 * After this it has been started, for the page and its sandboxes.
 */
export function startMedia(): void {
  if (isWebKit()) document.createElement("video").canPlayType("video/webm");
}
