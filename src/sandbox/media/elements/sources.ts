/** The events that a media element fires. The browser's own are silenced: it plays nothing here. */
export const MEDIA_EVENTS =
  `abort canplay canplaythrough durationchange emptied ended error loadeddata
  loadedmetadata loadstart pause play playing progress ratechange resize seeked seeking stalled suspend
  timeupdate volumechange waiting`.split(/\s+/);

/** The URLs that an element may play, in the order in which they are tried. */
export function sourcesOf(element: HTMLMediaElement): string[] {
  const own = element.getAttribute("src");
  const sources = [...element.querySelectorAll(":scope > source")].filter((source) => {
    const media = source.getAttribute("media");
    return !media || matchMedia(media).matches;
  });
  const urls = own === null ? sources.map((source) => source.getAttribute("src") ?? "") : [own];
  // What a template makes of an input that is not set.
  return urls.map((url) => url.trim()).filter((url) => !/^(null|undefined)?$/.test(url));
}

/** The seconds that a URL's `#t=` names. */
export function fragmentStart(url: string): number {
  const [, time = ""] = /#(?:.*&)?t=(?:npt:)?([\d:.]+)/.exec(url) ?? [];
  return time.split(":").reduce((seconds, part) => seconds * 60 + Number(part), 0) || 0;
}
