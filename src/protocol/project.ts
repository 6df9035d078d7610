import type { Problem } from "../design/problems/problem.ts";

/** Which hosts a design may reach: all, none, or those listed. */
export type NetworkPolicy = "all" | "none" | string[];

/** Served as `project/info.json`. */
export interface ProjectInfo {
  /** Stable for a project's folder; stored data is kept under it. */
  id: string;
  name: string;
  designs: string[];
  /** The font files below `static/`, for the studio's menu. */
  fonts?: string[];
  network: NetworkPolicy;
  /** Written by `framewright build`: the files never change, and no dev server is behind them. */
  isPublished?: boolean;
}

export interface Script {
  /**
   * The body of an async function of `(__define, import_meta)`: a module and all that it imports.
   * Each call evaluates every module anew and hands the exports to `__define`.
   */
  code: string;
  css: string;
}

export interface DesignBundle extends Script {
  /** Changes whenever the design, or a file of `static/`, does. */
  version: string;
  /** The design's own file, relative to the project. */
  file: string;
  /** The project's input types, for the studio's page. A third parameter lends them its React. */
  customInputs?: Script | undefined;
}

/** Served as `project/designs/<name>.json`; the source map of `code` is `<name>.map`. */
export type DesignBuild = { bundle: DesignBundle } | { problem: Problem };

/** In a source map, marks the files that are Framewright's and not the user's. */
export const OWN_SOURCE_PREFIX = "framewright:";
