import { deflateSync } from "node:zlib";
import { expect, test } from "vitest";
import { assertLookSize, readLookFile, writeLookFile } from "./look-file.ts";
import { packLook, unpackLook, withoutUploads } from "./look-link.ts";
import { toProblem } from "../problems/problem.ts";

// Designers hold files and links like these. Never edit them: every version must open them.
const FILE_VERSION_1 = `{
  "version": 1,
  "design": "poster",
  "name": "Night",
  "seed": "42",
  "inputs": {
    "title": "Hello",
    "photo": { "upload": "dot.png", "type": "image/png", "lastModified": 7, "base64": "AAH+/w==" }
  },
  "frames": 96,
  "keyframes": {
    "radius": [
      { "frame": 0, "value": 10, "easing": [0.3, 1.5, 0.6, 1] },
      { "frame": 95, "value": 200 }
    ]
  }
}`;
const LINK_VERSION_1 =
  "eJw9y0EKgzAQRuG7_OtBElsF5wRd9QLiIuDUhsYoThRKyN1LKXX54HsZh2zqlwi2hFHUTxGMddEkGwjRzQLG3U_PBIKKjGBcaxB8XPek4IzkU_iqm4SwoBAem5tFwV1LeMn7nxmbG_2u4D7_DNgQDhd2AVtDEKc-TuDeVBeyVUOmaskOhU7fNedQG1OGUj6tIjyg";

const KEYFRAMES = {
  radius: [
    { frame: 0, value: 10, easing: [0.3, 1.5, 0.6, 1] },
    { frame: 95, value: 200 },
  ],
};

async function refusalOf(work: () => unknown) {
  try {
    await work();
  } catch (error) {
    const { headline, detail } = toProblem(error);
    return `${headline} ${detail}`;
  }
  return "It was taken.";
}

test("a version 1 file opens whole, and is written as version 2", async () => {
  const look = readLookFile(FILE_VERSION_1);
  expect(look).toMatchObject({ design: "poster", seed: "42", frames: 96, keyframes: KEYFRAMES });
  const photo = look.inputs.photo as File;
  expect([photo.name, photo.type]).toEqual(["dot.png", "image/png"]);
  expect([...new Uint8Array(await photo.arrayBuffer())]).toEqual([0, 1, 254, 255]);
  expect(JSON.parse(await writeLookFile(look))).toEqual({
    ...JSON.parse(FILE_VERSION_1),
    version: 2,
  });
});

test("a version 1 link opens whole, and a new link carries all but the uploads", async () => {
  const { look, leftOut } = withoutUploads(readLookFile(FILE_VERSION_1));
  expect(leftOut).toEqual(["photo"]);
  expect(await unpackLook(LINK_VERSION_1)).toEqual(look);

  const worded = { ...look, inputs: { title: "Tom & Jerry <3 🎈 مرحبا" } };
  const packed = await packLook(worded);
  expect(packed).toMatch(/^[\w-]+$/);
  expect(await unpackLook(packed)).toEqual(worded);
});

test("a large upload survives the trip through a file", async () => {
  const bytes = Buffer.from(Array.from({ length: 100_001 }, (_, index) => index * 7));
  const inputs = { photos: [new File([bytes], "a.png")] };
  const look = readLookFile(await writeLookFile({ design: "poster", inputs, keyframes: {} }));
  const [photo] = look.inputs.photos as File[];
  expect(bytes.equals(Buffer.from(await photo!.arrayBuffer()))).toBe(true);
});

test("a hand-written look needs little, and its keys may come in any order", () => {
  expect(readLookFile('\uFEFF{ "version": 1, "design": "a" }')).toEqual({
    design: "a",
    inputs: {},
    keyframes: {},
  });
  const keyframes = { radius: KEYFRAMES.radius.toReversed(), none: [] };
  const look = readLookFile(JSON.stringify({ version: 1, design: "a", seed: 42, keyframes }));
  expect([look.seed, look.keyframes]).toEqual(["42", KEYFRAMES]);
});

const key = { frame: 0, value: 1 };
test.each([
  [{ version: 3 }, "comes from a newer Framewright"],
  [{ version: undefined }, "version: Must be 1 or 2, but it is missing"],
  [{ design: undefined }, "design: Must be a design's name"],
  [{ keyframe: {} }, 'keyframe: Unknown name. Did you mean "keyframes"?'],
  [{ frames: 0 }, "frames: Must be a whole number from 1 to 216,000"],
  [{ inputs: [] }, "inputs: Must be an object"],
  [{ inputs: { a: { b: 1 } } }, "inputs.a: Must be text, a number"],
  [{ inputs: { a: { upload: "a.png", base64: "%" } } }, '"a.png" is not valid base64'],
  [{ keyframes: { a: key } }, "keyframes.a: Must be a list of keys"],
  [{ keyframes: { a: [key, { frame: 1.5, value: 1 }] } }, "keyframes.a[1].frame: Must be a whole"],
  [{ keyframes: { a: [{ frame: 0 }] } }, "keyframes.a[0].value"],
  [{ keyframes: { a: [{ ...key, easing: "bouncy" }] } }, "keyframes.a[0].easing: There is no"],
  [{ keyframes: { a: [key, key] } }, "two keys at frame 0"],
])("%j is refused with its place", async (part, words) => {
  const text = JSON.stringify({ version: 1, design: "a", ...part });
  expect(await refusalOf(() => readLookFile(text))).toContain(words);
});

test("what is no look, is cut short or is too large is refused", async () => {
  expect(await refusalOf(() => readLookFile("[]"))).toContain("not a look");
  expect(await refusalOf(() => readLookFile(FILE_VERSION_1.slice(0, 99)))).toContain("valid JSON");
  expect(await refusalOf(() => assertLookSize(300 * 2 ** 20))).toContain("the limit is 200 MB");
  const a = Array.from({ length: 10_001 }, (_, frame) => ({ frame, value: Math.sin(frame) }));
  const crowded = { version: 1, design: "a", inputs: {}, keyframes: { a } };
  expect(await refusalOf(() => readLookFile(JSON.stringify(crowded)))).toContain("10,000");

  expect(await refusalOf(() => unpackLook(LINK_VERSION_1.slice(0, -9)))).toContain("cut short");
  expect(await refusalOf(() => packLook(crowded))).toContain("too large for a link");
  const swelling = deflateSync(" ".repeat(8_000_000)).toString("base64url");
  expect(await refusalOf(() => unpackLook(swelling))).toContain("too large for a link");
});
