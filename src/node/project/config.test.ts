import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { readConfig } from "./config.ts";

test.each([
  'export default { firstDesign: "b" };\n',
  '\uFEFFexport default {\r\n  firstDesign: "b",\r\n}',
  'export default { firstDesign: "b" as string };',
  'export default { firstDesign: __dirname && "b" };',
  'const name = "b";\nexport default { firstDesign: name };',
])("plain data and code are read alike: %j", async (source) => {
  const root = mkdtempSync(join(tmpdir(), "config-"));
  onTestFinished(() => rmSync(root, { recursive: true }));
  writeFileSync(join(root, "framewright.config.ts"), source);
  expect(await readConfig(root)).toEqual({ firstDesign: "b" });
});
