/**
 * WebKit on Linux starts GStreamer on whichever thread first needs it, and crashes if two do.
 * After this it has been started, for the page and its sandboxes.
 */
export function startMedia(): void {
  if (navigator.vendor.startsWith("Apple"))
    document.createElement("video").canPlayType("video/webm");
}
