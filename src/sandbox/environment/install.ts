import { installSvgGlobals } from "../images/svg-globals.ts";
import { installLoopGuard } from "../loop-guard.ts";
import { installMedia } from "../media/install.ts";
import { listen } from "../natives.ts";
import { reportLimit } from "../pictures/dom/resources.ts";
import type { StaticFiles } from "../static-files.ts";
import { installAnimationGlobals } from "./animation-globals.ts";
import { installCustomElements } from "./custom-elements.ts";
import { installElementGlobals } from "./element-globals.ts";
import { installElementStates } from "./element-states.ts";
import { activeEnvironment } from "./environment.ts";
import { installMarkupFiles } from "./markup-files.ts";
import { installPageGlobals } from "./page-globals.ts";
import { installRegisteredProperties } from "./registered-properties.ts";
import { installRequestGlobals } from "./request-globals.ts";
import { installShadowRoots } from "./shadow-roots.ts";
import { installTimeGlobals } from "./time-globals.ts";
import { installViewTransitions } from "./view-transitions.ts";
import { installWorkGlobals } from "./work-globals.ts";

/** Replaces the globals through which a design could differ from one run to the next. */
export function installEnvironment(files: StaticFiles): void {
  installLoopGuard();
  installTimeGlobals();
  installAnimationGlobals();
  installPageGlobals();
  // First, so that the redirections below go through the tracked functions.
  installWorkGlobals();
  installSvgGlobals();
  installMedia(files);
  installRequestGlobals(files);
  installElementGlobals(files);
  installMarkupFiles(files);
  installShadowRoots();
  installCustomElements();
  installElementStates();
  installRegisteredProperties();
  installViewTransitions(reportLimit);
  listen("error", (event) => {
    // Without an error object it is the browser's own remark, such as ResizeObserver's.
    if (event.error != null) activeEnvironment().fail(event.error);
  });
  listen("unhandledrejection", (event) => activeEnvironment().fail(event.reason));
}
