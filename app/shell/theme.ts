const STORAGE_KEY = "framewright:theme";
const root = document.documentElement;

/** With no stored theme, or no storage, the system's theme applies. */
export function restoreTheme(): void {
  try {
    const theme = localStorage.getItem(STORAGE_KEY);
    if (theme === "dark" || theme === "light") root.dataset.theme = theme;
  } catch {
    // Storage is denied.
  }
}

export function toggleTheme(): void {
  const system = matchMedia("(prefers-color-scheme: light)").matches ? "light" : "dark";
  const theme = (root.dataset.theme ?? system) === "dark" ? "light" : "dark";
  root.dataset.theme = theme;
  try {
    // Going back to the system's theme means following it again.
    if (theme === system) localStorage.removeItem(STORAGE_KEY);
    else localStorage.setItem(STORAGE_KEY, theme);
  } catch {
    // Storage is denied: the theme lasts until the page closes.
  }
}
