import axe from "axe-core";
import type { Page } from "playwright/test";

/** What axe finds in the page, or in a part of it. What is inside the preview is the design's own. */
export async function violations(page: Page, within = "html", runOnly?: string[]) {
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(axe.source);
  const found = await page.evaluate(
    async ([include, only]) => {
      const results = await (Reflect.get(window, "axe") as typeof axe).run(
        { include, exclude: "iframe" },
        { resultTypes: ["violations"], ...(only && { runOnly: only }) },
      );
      return results.violations;
    },
    [within, runOnly] as const,
  );
  return found.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
}
