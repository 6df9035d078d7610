const STATIC_URL = /^\.?\/?static\/([^?#]+)/;

/** Whether a value in a look names a file of the project's `static/` folder. */
export function isStaticUrl(text: string): boolean {
  return STATIC_URL.test(text);
}

/** The path below `static/`, of a URL that passes `isStaticUrl`. */
export function staticUrlPath(url: string): string {
  const path = STATIC_URL.exec(url)![1]!;
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}
