import type { NetworkPolicy } from "../../protocol/project.ts";

/** The sandbox plays media itself, on the frame clock. The browser must not play it too. */
const NO_MEDIA = `<meta http-equiv="Content-Security-Policy" content="media-src 'none'">`;

/** Not `display: none`, which would leave the design's elements without a layout. */
const OUT_OF_SIGHT = "position: fixed; top: 0; right: 200vw; visibility: hidden;";

export const FRAME_STYLE = "display: block; border: 0; color-scheme: light;";

/** An empty frame with an opaque origin, out of sight. */
export function createFrame(): HTMLIFrameElement {
  const iframe = document.createElement("iframe");
  iframe.sandbox.add("allow-scripts");
  // Else Tab would stop on it, and on the unseen elements of the design.
  iframe.tabIndex = -1;
  iframe.style.cssText = FRAME_STYLE + OUT_OF_SIGHT;
  return iframe;
}

function contentPolicy(network: NetworkPolicy): string {
  if (network === "all") return "";
  const hosts =
    network === "none"
      ? []
      : network.flatMap((host) => [
          `http://${host}`,
          `https://${host}`,
          `ws://${host}`,
          `wss://${host}`,
        ]);
  const sources = ["data:", "blob:", "'unsafe-inline'", "'unsafe-eval'", ...hosts].join(" ");
  return `<meta http-equiv="Content-Security-Policy" content="default-src ${sources.replaceAll('"', "")}">`;
}

/**
 * The iframe's document. It has no URL of its own: a page that evaluates whatever it is sent must
 * not be something that another site can open at the studio's origin.
 */
export function sandboxPage(script: string, network: NetworkPolicy): string {
  const inline = script.replace(/<(\/script|!--)/gi, "\\x3C$1");
  return `<!doctype html><html lang="en"><head><meta charset="utf-8">${NO_MEDIA}${contentPolicy(network)}<title>Design</title></head><body><script>document.currentScript.remove();${inline}</script></body></html>`;
}
