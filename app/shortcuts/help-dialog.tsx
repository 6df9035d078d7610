import type { ReactNode } from "react";
import { Dialog } from "../ui/dialog.tsx";
import { MODIFIER } from "./commands.ts";
import styles from "./help-dialog.module.css";

const SHEET: Record<string, [action: string, ...keys: string[]][]> = {
  Playback: [
    ["Play or pause", "Space"],
    ["Mute", "M"],
    ["One frame", "←", "→"],
    ["Ten frames", "Shift", "←", "→"],
    ["First or last frame", "Home", "End"],
  ],
  Stage: [
    ["Zoom", "−", "+"],
    ["Fit", "F"],
    ["Actual size", "1"],
    ["Pan", "W", "A", "S", "D"],
    ["Board", "B"],
    ["Safe areas", "G"],
  ],
  Handles: [
    ["Show or hide", "H"],
    ["Nudge", "←", "↑", "→", "↓"],
    ["Resize a box", MODIFIER, "←", "→"],
    ["Drag straight, or keep the shape", "Shift"],
    ["Resize from the centre", "Alt"],
    ["Drag without snapping", MODIFIER],
  ],
  Ruler: [
    ["Start the range here", "I"],
    ["End the range here", "O"],
    ["Clear the range", "X"],
    ["Zoom", "[", "]"],
  ],
  Keyframes: [
    ["Previous or next key", "J", "K"],
    ["Move by a frame", ",", "."],
    ["Select all", MODIFIER, "A"],
    ["Copy, paste", MODIFIER, "C", "V"],
    ["Delete", "Del"],
  ],
  Editing: [
    ["Undo", MODIFIER, "Z"],
    ["Redo", MODIFIER, "Shift", "Z"],
    ["Nudge a number", "↑", "↓"],
    ["Leave a field", "Esc"],
  ],
  Studio: [
    ["Find a design", "/"],
    ["Go to the inputs", "P"],
    ["Go to the timeline", "T"],
    ["Export", MODIFIER, "E"],
    ["This sheet", "?"],
  ],
};

export default function HelpDialog({ onClose }: { onClose: () => void }): ReactNode {
  return (
    <Dialog title="Keyboard shortcuts" onClose={onClose}>
      <div className={styles.sheet}>
        {Object.entries(SHEET).map(([heading, rows]) => (
          <section key={heading}>
            <h3>{heading}</h3>
            <dl>
              {rows.map(([action, ...keys]) => (
                <div key={action}>
                  <dt>{action}</dt>
                  <dd>
                    {keys.map((key) => (
                      <kbd key={key}>{key}</kbd>
                    ))}
                  </dd>
                </div>
              ))}
            </dl>
          </section>
        ))}
      </div>
    </Dialog>
  );
}
