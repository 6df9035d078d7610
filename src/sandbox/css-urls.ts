const CSS_URL =
  /url\(\s*(?:"([^"\\]*(?:\\.[^"\\]*)*)"|'([^'\\]*(?:\\.[^'\\]*)*)'|([^)"'\s]*))\s*\)/gi;

/** Replaces each `url()` in a piece of CSS. One for which `replace` gives null stays as it is. */
export function replaceCssUrls(css: string, replace: (url: string) => string | null): string {
  return css.replace(CSS_URL, (whole, double?: string, single?: string, bare?: string) => {
    const url = replace((double ?? single ?? bare ?? "").replace(/\\(.)/g, "$1"));
    return url === null ? whole : `url("${url}")`;
  });
}

export function listCssUrls(css: string): string[] {
  const urls: string[] = [];
  replaceCssUrls(css, (url) => {
    urls.push(url);
    return null;
  });
  return urls;
}
