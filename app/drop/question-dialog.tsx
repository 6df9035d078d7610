import type { ReactNode } from "react";
import { Dialog } from "../ui/dialog.tsx";
import styles from "./drop.module.css";
import type { Question } from "./question.ts";

export default function QuestionDialog({ file, choices, answer }: Question): ReactNode {
  return (
    <Dialog title="Where should it go?" onClose={() => answer(null)}>
      <div className={styles.question}>
        <p dir="auto">{file.name}</p>
        {choices.map(({ label, hint }, index) => (
          <button
            key={index}
            type="button"
            data-autofocus={index === 0 || undefined}
            onClick={() => answer(index)}
          >
            <strong dir="auto">{label}</strong>
            <span dir="auto">{hint}</span>
          </button>
        ))}
      </div>
    </Dialog>
  );
}
