import { expect, test } from "vitest";
import { boxFont } from "../../../e2e/files/box-font.ts";
import { readAxes } from "./font-axes.ts";
import { faceOfCollection } from "./font-collection.ts";

test("a font's axes are read, also from a collection", async () => {
  const font = boxFont("ttf", ["wght", "GRAD"]);
  const axes = [
    { tag: "wght", name: "Weight", min: 100, default: 400, max: 900 },
    { tag: "GRAD", name: "GRAD", min: 0, default: 0, max: 1 },
  ];
  expect(readAxes(font)).toEqual(axes);
  expect(readAxes(boxFont("ttf", []))).toEqual([]);

  const header = Buffer.from("74746366000100000000000100000010", "hex");
  const collection = Buffer.concat([header, font]);
  for (let table = 0; table < font.readUInt16BE(4); table++) {
    const at = header.length + 20 + table * 16;
    collection.writeUInt32BE(collection.readUInt32BE(at) + header.length, at);
  }
  expect(Buffer.from(await faceOfCollection(new Uint8Array(collection), ""))).toEqual(font);
});
