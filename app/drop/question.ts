import { create } from "zustand";

/** Where a file should go, when several places could take it. */
export interface Question {
  file: File;
  choices: { label: string; hint: string }[];
  /** With the index of a choice; null leaves the file out. */
  answer: (index: number | null) => void;
}

export const useQuestion = create<Question | null>(() => null);

/** Resolves to the choice that the designer makes, or to null. */
export function ask<Choice extends Question["choices"][number]>(
  file: File,
  choices: Choice[],
): Promise<Choice | null> {
  useQuestion.getState()?.answer(null);
  return new Promise((resolve) => {
    const question: Question = {
      file,
      choices,
      answer(index) {
        if (useQuestion.getState() === question) useQuestion.setState(null, true);
        resolve(index === null ? null : choices[index]!);
      },
    };
    useQuestion.setState(question, true);
  });
}
