// The package's entry point for Node. Everything that does work is loaded on first use.
import { withErrorCodes } from "./api/error.ts";
import type { Project, ProjectOptions, Worker, WorkerOptions } from "./api/types.ts";

export { FramewrightError } from "./api/error.ts";
export { signUrl } from "./http/sign-url.ts";
export type * from "./api/types.ts";

/** Reads the project in a folder. Its browser starts with the first call that needs one. */
export function openProject(folder = ".", options: ProjectOptions = {}): Promise<Project> {
  return withErrorCodes(async () => (await import("./api/project.ts")).open(folder, options));
}

/** Renders the jobs of a queue until it is closed. */
export function startWorker(options: WorkerOptions): Promise<Worker> {
  return withErrorCodes(async () => (await import("./api/worker.ts")).start(options));
}
