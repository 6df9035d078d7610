import { once } from "node:events";
import { createServer } from "node:http";
import type { ServerResponse } from "node:http";
import { PNG } from "pngjs";
import { listen } from "../../src/node/server/project-server.ts";
import { canvasDesign, counterDesign, readMark } from "../support/designs.ts";
import { test as base, expect } from "../support/fixtures.ts";
import { decodePng } from "../support/media.ts";
import { startServe } from "./server.ts";
import type { Served } from "./server.ts";

/** A design that fetches `gate` tells the test that it is being drawn, and waits to be let through. */
const WAIT = "if (inputs.gate) await fetch(inputs.gate);";
const GATE = 'gate: { type: "text", default: "" }';

export function card(offset = 0) {
  return canvasDesign({
    top: "export const presets = { loud: { n: 99 } };",
    inputs: `n: { type: "number", default: 1, min: 0, max: 2000 }, title: { type: "text", default: "" },
      photo: { type: "image" }, people: { type: "list", of: { face: { type: "image" } }, default: [] },
      face: { type: "font" }, rows: { type: "table" }, ${GATE}`,
    body: `${WAIT}
      if (inputs.title === "throw") throw new Error("No ink");
      while (inputs.title === "hang");
      const photo = inputs.photo && (await createImageBitmap(inputs.photo));
      if (photo) ctx.drawImage(photo, 0, 0);
      const red = ctx.getImageData(0, 0, 1, 1).data[0];
      [inputs.n + ${offset}, [...inputs.title].length, red].forEach((n, row) => mark(ctx, n, row));
      done();`,
  });
}

const LOOP = counterDesign({
  inputs: `frames: { type: "number", default: 6 }, ${GATE}`,
  frames: "inputs.frames",
  setUp: WAIT,
});

const LABEL = `import engine from "framewright/react";
  export const settings = { engine };
  export const inputs = { title: { type: "text", default: "" } };
  export const handler = ({ inputs, done }) => (
    <svg width={320} height={64} ref={() => void done()}><text y={20}>{inputs.title}</text></svg>
  );`;

/** Every one has the same size in bytes. */
export function photo(red: number) {
  const png = new PNG({ width: 1, height: 1 });
  png.data.set([red, 0, 0, 255]);
  return PNG.sync.write(png, { deflateLevel: 0 });
}

export function upload(red: number) {
  const base64 = photo(red).toString("base64");
  return { upload: "me.png", type: "image/png", lastModified: 1, base64 };
}

/** The number, the title's length and the photo's red. */
export async function marksOf(answer: Response | Promise<Response>) {
  const response = await answer;
  const bytes = Buffer.from(await response.arrayBuffer());
  expect(response.status, response.ok ? "" : String(bytes)).toBe(200);
  const picture = decodePng(bytes);
  return [0, 1, 2].map((row) => readMark(picture, row));
}

export async function errorOf(answer: Response | Promise<Response>) {
  const response = await answer;
  const { error } = await response.json();
  return `${response.status} ${error.code}: ${error.message}`;
}

class Gate {
  readonly server = createServer((_, response) => {
    this.held.push(response.setHeader("Access-Control-Allow-Origin", "*"));
    if (this.#isOpen) response.end();
  });
  readonly held: ServerResponse[] = [];
  url = "";
  #isOpen = false;

  reached(count: number) {
    return expect.poll(() => this.held.length).toBe(count);
  }

  open() {
    this.#isOpen = true;
    for (const response of this.held) response.end();
  }
}

interface Fixtures {
  /** Serves `project`, which has the designs card, loop and label. */
  serve: (flags?: string[], token?: string) => Promise<Served>;
  gate: Gate;
}

export const test = base.extend<Fixtures>({
  serve: async ({ project }, provide) => {
    project.design("card", card());
    project.design("loop", LOOP);
    project.design("label", LABEL);
    project.write({
      "static/a.png": photo(7),
      "secret.png": photo(8),
      "framewright.config.js": 'export default { network: "all" };',
    });
    const servers: Served[] = [];
    await provide(async (flags, token) => {
      servers.push(await startServe(project.root, flags, token));
      return servers.at(-1)!;
    });
    await Promise.all(servers.map((server) => server.stop()));
  },
  // oxlint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
  gate: async ({}, provide) => {
    const gate = new Gate();
    gate.url = `http://127.0.0.1:${await listen(gate.server, 0, "127.0.0.1")}/`;
    await provide(gate);
    gate.server.closeAllConnections();
    await once(gate.server.close(), "close");
  },
});

export { expect };
