// e2e/markup/photos.spec.ts judges the pictures, which the slowest way would get right too.
import { expect, test } from "vitest";
import { placeholderOf } from "../attachments.ts";
import { HTML, SVG } from "../tree-copy.ts";
import { planPhotos } from "./plan.ts";
import { rasterizeWithPhotos } from "./rasterize.ts";

const SIZE = { width: 200, height: 100 };

async function makePhoto() {
  const context = new OffscreenCanvas(800, 400).getContext("2d")!;
  context.fillRect(0, 0, 800, 400);
  const file = await context.canvas.convertToBlob({ type: "image/jpeg" });
  return new Blob([file, new Uint8Array(500_000)], { type: file.type });
}

const files = [await makePhoto(), await makePhoto()];

/** `A` and `B` in quotes or brackets stand for the photos. */
async function planOf(content: string) {
  const items: Blob[] = [];
  const inside = content.replace(/(?<=["(])[AB](?=[")])/g, (name) =>
    placeholderOf(items.push(files[name === "A" ? 0 : 1]!) - 1),
  );
  const markup = `<svg xmlns="${SVG}" width="200" height="100">${inside}</svg>`;
  return planPhotos({ markup, globalCss: "", faces: [], glass: [] }, items, SIZE, 1);
}

const page = (body: string) =>
  `<foreignObject width="200" height="100"><html xmlns="${HTML}"><body style="margin: 0">${body}</body></html></foreignObject>`;
const img = (style: string, name = "A") =>
  `<img src="${name}" style="position: absolute; ${style}"/>`;
const COVER = "left: -9px; width: 300px";

test.each([
  ["backdrop", page(img(COVER))],
  ["backdrop", page(img(`${COVER}; filter: grayscale(1)`))],
  ["backdrop", page('<div style="height: 100px; background: url(A) center / cover">Type</div>')],
  ["backdrop", '<rect width="9" height="9"/><image href="A" width="300" height="150"/>'],
  ["backdrop, matte", page(img(COVER) + img("width: 50px", "B"))],
  ["matte", page(img(`${COVER}; opacity: 0.5`))],
  ["matte", page(img("width: 50px; border-radius: 9px") + img("left: 50px; width: 50px", "B"))],
  ["matte, matte", page(img("width: 50px") + img("width: 60px; opacity: 0.5", "B"))],
  ["matte", '<image href="A" width="90" height="90"/>'],
  ["copy", page(`<div style="filter: invert(1)">${img("width: 50px")}</div>`)],
  ["whole", page('<div style="height: 100px; mask: url(A)"></div>')],
])("goes by way of %s: %s", async (ways, content) => {
  const { backdrop, mattes, overlay, photos } = await planOf(content);
  const embedded = overlay.items.filter(
    (_, at) => !mattes.some((matte) => matte.photos.includes(photos[at]!)),
  ) as Blob[];
  const texts = await Promise.all(
    embedded.map(async (file) => (files.includes(file) ? "whole" : file.text())),
  );
  const left = texts.flatMap((text) =>
    text === "whole" ? [text] : text.includes("<image") ? ["copy"] : [],
  );

  expect(
    [...(backdrop ? ["backdrop"] : []), ...mattes.map(() => "matte"), ...left].join(", "),
  ).toBe(ways);
});

test("the overlay stays the same while the backdrop moves", async () => {
  const [first, second] = [
    await planOf(page(img(COVER))),
    await planOf(page(img(`${COVER}; top: -7px`))),
  ];

  expect(second.overlay).toEqual(first.overlay);
  expect(second.backdrop!.matrix.f).toBe(-7);
});

test("a photo that cannot be decoded whole is left to the markup", async () => {
  const cutOff = files[0]!.slice(0, 1500, "image/jpeg");
  Object.defineProperty(cutOff, "size", { value: 500_000 });
  const markup = `<svg xmlns="${SVG}" width="200" height="100"><image href="${placeholderOf(0)}" width="300" height="150"/></svg>`;
  const draw = (file: Blob) =>
    rasterizeWithPhotos({ markup, globalCss: "", faces: [], glass: [] }, [file], SIZE, SIZE);

  expect(await draw(files[0]!)).toBeInstanceOf(OffscreenCanvas);
  expect(await draw(cutOff)).toBeNull();
});
