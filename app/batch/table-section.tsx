import { Table2, X } from "lucide-react";
import { lazy, useEffect, useRef } from "react";
import type { ReactNode } from "react";
import type { Manifest } from "../../src/design/manifest/manifest.ts";
import { Button, IconButton } from "../ui/button.tsx";
import { LazyOverlay } from "../ui/lazy-overlay.tsx";
import { addFiles, NO_TABLE, useTable } from "./table-store.ts";
import styles from "./table.module.css";

const TablePanel = lazy(() => import("./table-panel.tsx"));

const close = (): void => useTable.setState(NO_TABLE);

export function TableSection({ manifest }: { manifest: Manifest }): ReactNode {
  const table = useTable((state) => state.table);
  const pickerRef = useRef<HTMLInputElement>(null);
  // The table closes with its design.
  useEffect(() => close, []);
  return (
    <section className={styles.section} aria-label="Table" data-batch>
      <header>
        <h2 dir="auto">{table?.file.name ?? "Batch"}</h2>
        <Button icon={Table2} variant="quiet" onClick={() => pickerRef.current?.click()}>
          {table ? "Add files" : "Open a table"}
        </Button>
        {table && <IconButton icon={X} label="Close the table" tipAlign="end" onClick={close} />}
      </header>
      <input
        ref={pickerRef}
        type="file"
        multiple
        hidden
        onChange={({ target }) => {
          addFiles([...(target.files ?? [])].map((file) => ({ path: file.name, file })));
          target.value = "";
        }}
      />
      <LazyOverlay isOpen={table !== null} onClose={close}>
        {table && <TablePanel dropped={table} manifest={manifest} />}
      </LazyOverlay>
    </section>
  );
}
