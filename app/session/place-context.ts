import { createContext, use } from "react";
import type { Project } from "../../src/host/project.ts";

/** Which design of which project is open. */
export interface Place {
  project: Project;
  projectId: string;
  design: string;
}

export const PlaceContext = createContext<Place | null>(null);

export function usePlace(): Place {
  const place = use(PlaceContext);
  if (!place) throw new Error("This component needs an open design.");
  return place;
}
