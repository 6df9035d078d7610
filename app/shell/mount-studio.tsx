import { createRoot } from "react-dom/client";
import type { Project } from "../../src/host/project.ts";
import { keepFocus } from "../shortcuts/focus.ts";
import { Studio } from "./studio.tsx";

export function mountStudio(project: Project): void {
  keepFocus();
  createRoot(document.getElementById("studio")!).render(<Studio project={project} />);
}
