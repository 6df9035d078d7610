import { useEffect, useState } from "react";
import { isStaticUrl, staticUrlPath } from "../../../src/design/files/static-url.ts";
import { parseGrid, tableSource } from "../../../src/design/inputs/table.ts";
import type { Grid } from "../../../src/design/inputs/table.ts";
import type { InputValue } from "../../../src/design/manifest/manifest.ts";
import { readGrid } from "../../../src/design/table/table-input.ts";
import type { Project } from "../../../src/host/project.ts";
import { usePlace } from "../../session/place-context.ts";

/** Null for a URL on another host, which is for the design's sandbox alone to fetch. */
async function readSource(project: Project, source: File | string): Promise<Grid | null> {
  if (typeof source !== "string") return (await readGrid(source)).grid;
  const blob = isStaticUrl(source)
    ? await project.readStatic(staticUrlPath(source))
    : source.startsWith("data:") && (await (await fetch(source)).blob());
  return blob ? readSource(project, new File([blob], source.slice(-20))) : null;
}

/** The value's cells. Null where they cannot be had, which the input's row explains; undefined meanwhile. */
export function useGrid(value: InputValue): Grid | null | undefined {
  const { project } = usePlace();
  const stored = parseGrid(value);
  const [read, setRead] = useState<{ value: InputValue; grid: Grid | null }>();
  const isStored = stored !== null;
  useEffect(() => {
    if (isStored) return undefined;
    let isWanted = true;
    const load = (): void =>
      void readSource(project, tableSource(value))
        .catch(() => null)
        .then((grid) => isWanted && setRead({ value, grid }));
    load();
    const stop = typeof value === "string" ? project.onChange(load) : undefined;
    return () => {
      isWanted = false;
      stop?.();
    };
  }, [project, value, isStored]);
  return stored ?? (read?.value === value ? read.grid : undefined);
}
