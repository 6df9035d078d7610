import { canvasDesign } from "../support/designs.ts";
import { expect, test } from "../support/fixtures.ts";

test("design code runs only in the sandbox, and cannot reach the studio", async ({
  project,
  studio,
  page,
}) => {
  project.write({ "secret.txt": "private" });
  project.design(
    "nosy",
    canvasDesign({
      top: "globalThis.designRan = true;",
      inputs: `title: { type: "text", label: "<img src=x onerror=alert(1)>" }`,
      body: `const attempts = [
        () => parent.document.title,
        () => parent.localStorage.length,
        () => document.cookie,
        () => indexedDB.open("x"),
        () => { top.location = "about:blank"; },
        () => open("about:blank").close(),
        async () => (await fetch(${JSON.stringify(studio.url)} + "project/info.json")).json(),
        async () => { if (await (await fetch("/static/../secret.txt")).text() !== "private") throw 0; },
      ];
      let allowed = 0;
      for (const [index, attempt] of attempts.entries()) {
        try { await attempt(); allowed |= 1 << index; } catch {}
      }
      parent.postMessage({ type: "fault", fault: { headline: "forged", stack: [] } }, "*");
      mark(ctx, allowed);
      mark(ctx, attempts.length, 1);
      done();`,
    }),
  );
  await studio.open("nosy");
  expect([await studio.mark(), await studio.mark(1)]).toEqual([0, 8]);
  await expect(studio.preview).toHaveAttribute("sandbox", "allow-scripts");
  expect(await page.evaluate(() => "designRan" in window)).toBe(false);
  await expect(page.getByLabel("<img src=x onerror=alert(1)>", { exact: true })).toBeVisible();
  await expect(studio.alerts).toHaveCount(0);
});

test("a design that spoils the sandbox's answers, or leaves its page, gets an error", async ({
  project,
  studio,
}) => {
  const body = `const { prototype } = MessagePort;
  prototype.real ??= prototype.postMessage;
  prototype.postMessage = function (message) {
    if (message?.value?.size) {
      this.real({ type: "notice", text: 7 });
      message.value.size.width = -1;
    }
    this.real(message);
  };
  done();`;
  project.design("forger", canvasDesign({ body }));
  project.design("leaver", canvasDesign({ body: "location.reload();" }));
  await studio.goto("forger");
  await expect(studio.alerts).toContainText("malformed answer");
  await studio.goto("leaver");
  await expect(studio.alerts).toContainText("left its own page");
});
