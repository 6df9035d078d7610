import { useEffect, useState } from "react";
import { listSheets } from "../../../src/design/table/table-file.ts";

/** The names of a workbook's sheets that are not hidden. None for any other file, or until it is read. */
export function useSheets(file: File | undefined): string[] {
  const [read, setRead] = useState<{ file: File; names: string[] }>();
  useEffect(() => {
    if (file) void listSheets(file).then((names) => setRead({ file, names }));
  }, [file]);
  return read && read.file === file ? read.names : [];
}
