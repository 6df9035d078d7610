import { useState } from "react";
import { usePlayerState } from "../session/player-context.ts";

/** The length is looked for again after each change of an input; the last one stands in. */
export function useSteadyLength(): number | null {
  const length = usePlayerState((state) => (state.isEndless ? Infinity : state.length));
  const [last, setLast] = useState(length);
  if (length !== null && length !== last) setLast(length);
  return length ?? last;
}
