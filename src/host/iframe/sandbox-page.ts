import type { NetworkPolicy } from "../../protocol/project.ts";

/** The sandbox plays media itself, on the frame clock. The browser must not play it too. */
const NO_MEDIA = `<meta http-equiv="Content-Security-Policy" content="media-src 'none'">`;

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
