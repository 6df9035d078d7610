/** Where it rests on GStreamer, its AudioDecoder gives MP3 and Opus late, and may crash on AAC. */
export function isWebKit(): boolean {
  return navigator.vendor.startsWith("Apple");
}
