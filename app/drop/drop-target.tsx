import { FileDown } from "lucide-react";
import { lazy, useEffect, useEffectEvent } from "react";
import type { ReactNode } from "react";
import { addFiles } from "../batch/table-store.ts";
import type { DroppedFile } from "../batch/table-store.ts";
import { messageOf, say } from "../session/messages.tsx";
import { usePlace } from "../session/place-context.ts";
import { usePlayer } from "../session/player-context.ts";
import { LazyOverlay } from "../ui/lazy-overlay.tsx";
import styles from "./drop.module.css";
import { droppedFiles } from "./dropped-files.ts";
import { readClipboard } from "./pasted.ts";
import { useQuestion } from "./question.ts";
import { takeWaitingLook } from "./waiting-look.ts";

const QuestionDialog = lazy(() => import("./question-dialog.tsx"));

const FIELDS = 'input:is([type="text"], [type="search"]), textarea';

function isWithin({ target }: Event, selector: string): boolean {
  return target instanceof Element && target.closest(selector) !== null;
}

function setDragging(isDragging: boolean): void {
  document.body.toggleAttribute("data-dragging", isDragging);
}

function useDropAndPaste(onFiles: (files: DroppedFile[]) => void): void {
  const take = useEffectEvent(onFiles);
  useEffect(() => {
    // A browser offers one of the studio's own pictures as a file too, when it is dragged.
    let isOwnDrag = false;

    function onDrop(event: DragEvent): void {
      const { dataTransfer, defaultPrevented } = event;
      if (!dataTransfer || defaultPrevented || isOwnDrag || isWithin(event, "dialog")) return;
      const isForBatch = isWithin(event, "[data-batch]");
      void droppedFiles(dataTransfer).then((files) => (isForBatch ? addFiles(files) : take(files)));
    }

    function onPaste(event: ClipboardEvent): void {
      const { clipboardData, defaultPrevented } = event;
      if (!clipboardData || defaultPrevented || document.querySelector("dialog[open]")) return;
      if (isWithin(event, FIELDS) && clipboardData.getData("text/plain")) return;
      const pasted = readClipboard(clipboardData);
      if (!pasted) return;
      event.preventDefault();
      if ("hash" in pasted) location.hash = pasted.hash;
      else take(pasted.files.map((file) => ({ path: file.name, file })));
    }

    const listening = new AbortController();
    const { signal } = listening;
    const on = <Type extends keyof DocumentEventMap>(
      type: Type,
      listener: (event: DocumentEventMap[Type]) => void,
      capture = true,
    ): void => document.addEventListener(type, listener, { signal, capture });
    on("dragstart", () => (isOwnDrag = true));
    on("dragend", () => (isOwnDrag = false));
    on("dragover", (it) => setDragging(!isOwnDrag && !!it.dataTransfer?.types.includes("Files")));
    on("dragleave", ({ relatedTarget }) => relatedTarget ?? setDragging(false));
    on("drop", () => setDragging(false));
    // A drag that is called off does not always say so.
    on("pointermove", () => setDragging(false));
    on("drop", onDrop, false);
    on("paste", onPaste, false);
    return () => listening.abort();
  }, []);
}

/** Takes what is dropped or pasted anywhere but on a control of its own, and puts it where it belongs. */
export function DropTarget(): ReactNode {
  const player = usePlayer();
  const { project, design } = usePlace();
  const question = useQuestion();

  useDropAndPaste((files) => {
    if (files.length === 0) return;
    import("./place-files.ts")
      .then(({ placeFiles }) => placeFiles({ player, project, design }, files))
      .catch((error: unknown) => say(messageOf(error)));
  });
  useEffect(() => {
    takeWaitingLook(player, design);
    return () => useQuestion.getState()?.answer(null);
  }, [player, design]);

  return (
    <>
      <div className={styles.hint}>
        <p>
          <FileDown />
          Drop a picture, font, sound, table or look
        </p>
      </div>
      <LazyOverlay isOpen={question !== null} onClose={() => question?.answer(null)}>
        {question && <QuestionDialog {...question} />}
      </LazyOverlay>
    </>
  );
}
