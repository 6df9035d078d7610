// Switches that are no part of a look. Where storage is denied, they last until the page closes.
type Preference = "gestures" | "mute" | `folded:${string}`;

export function readPreference(name: Preference): string | null {
  try {
    return localStorage.getItem(`framewright:${name}`);
  } catch {
    return null;
  }
}

/** Null goes back to the default. */
export function writePreference(name: Preference, value: string | null): void {
  try {
    if (value === null) localStorage.removeItem(`framewright:${name}`);
    else localStorage.setItem(`framewright:${name}`, value);
  } catch {
    // Storage is denied.
  }
}
