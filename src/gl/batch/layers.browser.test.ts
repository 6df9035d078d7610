import { expect, test } from "vitest";
import { BlurFilter, Filter, Font, Label, RenderTexture, ShadowFilter, Texture } from "../index.ts";
import { box, card, testBatch } from "../testing/batches.ts";
import { BLUE, CLEAR, GREEN } from "../testing/devices.ts";
import { difference, pixelAt } from "../testing/pictures.ts";

test("a render texture is drawn to and from in the design's pixels", () => {
  const { device, batch, compare } = testBatch({ pixelRatio: 2 });
  const target = new RenderTexture(device, { width: 16, height: 8 });
  const source = card();
  const texture = new Texture(device, { source, filter: "nearest" });
  const { worst } = compare(
    () => {
      batch.translate(10, 10).rect(0, 0, 20, 20, "black");
      batch
        .draw(() => batch.sprite(texture), { target, clear: "transparent" })
        .sprite(target, { x: 8 });
    },
    (ctx) => {
      box(Object.assign(ctx, { imageSmoothingEnabled: false }), "black", 10, 10, 20, 20);
      ctx.drawImage(source, 18, 10);
    },
  );
  expect([target.width, target.height, worst < 2]).toEqual([32, 16, true]);
});

test.each([1, 4])("blur and shadow agree with CSS filters at a pixel ratio of %i", (pixelRatio) => {
  const { device, batch, compare } = testBatch({ pixelRatio });
  const shadow = new ShadowFilter(device, { radius: 1, offset: [5, 3], color: "blue" });
  const px = (length: number) => `${length * pixelRatio}px`;
  for (const radius of [0, 1.5, 4]) {
    const { worst } = compare(
      () =>
        batch
          .translate(20, 14)
          .filter([shadow, new BlurFilter(device, { radius })], () =>
            batch.rect(0, 0, 20, 16, "red"),
          ),
      (ctx) => {
        ctx.filter = `drop-shadow(${px(5)} ${px(3)} ${px(1)} blue) blur(${px(radius)})`;
        box(ctx, "red", 20, 14, 20, 16);
      },
    );
    expect(worst, `radius ${radius}`).toBeLessThan(20);
  }
});

test("filters run in order, nest, and apply to a texture", () => {
  const { device, batch } = testBatch();
  const filter = (color: string) =>
    new Filter(device, { fragment: `void main() { fragColor = ${color}; }` });
  const rotate = filter("sampleTexture(uv).brga");
  const noRed = filter("sampleTexture(uv) * vec4(0, 1, 1, 1)");
  const texture = new Texture(device, { source: card() });
  batch.draw(() => {
    batch.filter([rotate, noRed], () => {
      batch.rect(0, 0, 8, 8, "red").filter([rotate], () => batch.rect(8, 0, 8, 8, "red"));
    });
    const once = batch.applyFilters(texture, [rotate]);
    batch.sprite(once, { y: 20 }).sprite(batch.applyFilters(once, [rotate]), { y: 30 });
  });
  const seen = [
    [2, 2],
    [10, 2],
    [20, 2],
    [2, 21],
    [2, 31],
    [10, 26],
  ].map(([x, y]) => pixelAt(device, x, y));
  expect(seen).toEqual([GREEN, BLUE, CLEAR, GREEN, BLUE, [0, 102, 102, 102]]);
});

test("every tile equals its part of the whole picture, with filters, masks and text", () => {
  const { device, batch } = testBatch({ pixelRatio: 3 });
  const label = new Label(device, {
    font: new Font(device, { family: "serif" }),
    text: "Tile",
    size: 30,
    position: [6, 34],
  });
  const ramp = new Filter(device, {
    fragment: "void main() { fragColor = sampleTexture(uv + 3.0 / size) * uv.x; }",
  });
  const shadow = new ShadowFilter(device, { radius: 1.5, offset: [4, 2] });
  const blur = new BlurFilter(device, { radius: 2 });
  const drawing = () => {
    batch.filter([ramp, shadow], () =>
      batch.filter([blur], () => batch.rect(10, 8, 30, 30, "red")),
    );
    batch.filter([shadow], () => batch.scissor([0, 18, 50, 20], () => batch.text(label)));
    batch.scissor([20, 4, 30, 20], () =>
      batch.mask(
        () => batch.rect(30, 0, 9, 48),
        () => batch.rect(0, 0, 64, 48, "blue"),
      ),
    );
  };
  batch.draw(drawing, { clear: "white" });
  const tiles = [
    [0, 0, 70, 50],
    [91, 67, 50, 45],
    [130, 30, 62, 114],
  ] as const;
  const parts = tiles.map((tile) => device.readPixels(tile));
  tiles.forEach((tile, i) => {
    device.resize({ tile });
    batch.draw(drawing, { clear: "white" });
    expect(new Set(parts[i]).size).toBeGreaterThan(20);
    expect(difference(device.readPixels(), parts[i]).worst).toBeLessThanOrEqual(1);
  });
});

test("dispose frees all that a batch and its filters made", () => {
  const { device, batch } = testBatch();
  const blur = new BlurFilter(device);
  const dot = () => batch.circle(9, 9, 4);
  batch.draw(() => batch.filter([blur], () => batch.mask(dot, dot)));
  batch.dispose();
  blur.dispose();
  expect(device.resources.size).toBe(0);
});
