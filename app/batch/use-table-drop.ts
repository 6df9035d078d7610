import { useEffect } from "react";
import { addFiles, NO_TABLE, useTable } from "./table-store.ts";
import type { DroppedFile } from "./table-store.ts";

async function filesIn(entry: FileSystemEntry): Promise<DroppedFile[]> {
  if (entry.name.startsWith(".")) return [];
  if (entry.isFile) {
    const file = await new Promise<File>((resolve, reject) =>
      (entry as FileSystemFileEntry).file(resolve, reject),
    );
    return [{ path: entry.fullPath.slice(1), file }];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const files: DroppedFile[] = [];
  for (;;) {
    const entries = await new Promise<FileSystemEntry[]>((resolve, reject) =>
      reader.readEntries(resolve, reject),
    );
    if (entries.length === 0) return files;
    files.push(...(await Promise.all(entries.map(filesIn))).flat());
  }
}

async function droppedFiles({ items }: DataTransfer): Promise<DroppedFile[]> {
  const lists = [...items].map(async (item) => {
    const [entry, file] = [item.webkitGetAsEntry(), item.getAsFile()];
    if (entry?.isDirectory) return filesIn(entry).catch(() => []);
    return file ? [{ path: file.name, file }] : [];
  });
  return (await Promise.all(lists)).flat();
}

/** Takes what is dropped anywhere but on a field or a dialog. The table closes with its design. */
export function useTableDrop(): void {
  useEffect(() => {
    const listeners = new AbortController();
    const { signal } = listeners;
    // The preview would take a drop for itself: see the style sheet.
    const setDragging = (isDragging: boolean): boolean =>
      document.body.toggleAttribute("data-dragging", isDragging);
    const onDrop = ({ dataTransfer, defaultPrevented, target }: DragEvent): void => {
      setDragging(false);
      const isTaken = defaultPrevented || (target instanceof Element && target.closest("dialog"));
      if (dataTransfer && !isTaken) void droppedFiles(dataTransfer).then(addFiles);
    };
    document.addEventListener(
      "dragover",
      ({ dataTransfer }) => setDragging(!!dataTransfer?.types.includes("Files")),
      { signal },
    );
    document.addEventListener(
      "dragleave",
      ({ relatedTarget }) => relatedTarget ?? setDragging(false),
      { signal },
    );
    document.addEventListener("drop", onDrop, { signal });
    return () => {
      listeners.abort();
      useTable.setState(NO_TABLE);
    };
  }, []);
}
