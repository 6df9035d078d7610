import { useSyncExternalStore } from "react";

export function addressOf(design: string): string {
  return `#/${encodeURIComponent(design)}`;
}

/** The design that a URL's hash names; null if it names none. */
export function designAt(hash: string): string | null {
  const written = hash.replace(/^#\/?|\?.*/g, "").replace(/\/$/, "");
  try {
    return decodeURIComponent(written) || null;
  } catch {
    return written;
  }
}

/** What follows the design's name: a share link's look and frame. */
export function queryAt(hash: string): URLSearchParams {
  return new URLSearchParams(/\?.*/.exec(hash)?.[0]);
}

function subscribe(onChange: () => void): () => void {
  window.addEventListener("hashchange", onChange);
  return () => window.removeEventListener("hashchange", onChange);
}

export function useAddressedDesign(): string | null {
  return useSyncExternalStore(subscribe, () => designAt(location.hash));
}
