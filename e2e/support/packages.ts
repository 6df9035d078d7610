import { existsSync, mkdirSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { REPOSITORY } from "./project.ts";
import type { TestProject } from "./project.ts";

/** Installs one of the repository's packages in a test project, under that name or another. */
export function linkPackage(project: TestProject, name: string, installedAs = name) {
  const link = project.path(join("node_modules", installedAs));
  if (existsSync(link)) return;
  mkdirSync(dirname(link), { recursive: true });
  symlinkSync(join(REPOSITORY, "node_modules", name), link, "junction");
}
