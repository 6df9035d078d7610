import { expect, onTestFinished, test } from "vitest";
import { readFaceSummaries } from "../../design/files/font-summary.ts";
import { FONT_FILE_PATH, FONT_LIST_PATH } from "../../protocol/machine-fonts.ts";
import type { InstalledFace } from "../../protocol/machine-fonts.ts";
import { closeServer, createProjectServer, listen } from "./project-server.ts";

test("the server gives the installed fonts that have a character, and no other file", async () => {
  const site = { send: () => Promise.resolve() };
  const server = createProjectServer({ site, host: "127.0.0.1", base: "/" });
  onTestFinished(() => closeServer(server));
  const origin = `http://127.0.0.1:${await listen(server, 0, "127.0.0.1")}`;
  const list = async (codePoint: number) =>
    (await fetch(`${origin}/${FONT_LIST_PATH}?codePoint=${codePoint}`)).json() as Promise<
      InstalledFace[]
    >;
  const file = (id: string) => fetch(`${origin}/${FONT_FILE_PATH}?file=${encodeURIComponent(id)}`);

  const faces = await list(0x41);
  expect(JSON.stringify(faces)).not.toMatch(/\.(ttf|otf|ttc)"/);
  const bold = faces.find(({ weight, isItalic }) => weight === 700 && isItalic)!;
  const bytes = new Uint8Array(await (await file(bold.file)).arrayBuffer());
  const held = await readFaceSummaries(async (start, length) =>
    bytes.subarray(start, start + length),
  );
  expect(held.map((face) => face.postScriptName)).toContain(bold.postScriptName);

  expect(await list(0x110000)).toEqual([]);
  expect((await file(import.meta.filename)).status).toBe(404);
});
