import { expect, test } from "vitest";
import {
  BatchShader,
  BlurFilter,
  Font,
  Framebuffer,
  Label,
  Texture,
  type BlendMode,
  type LineStyle,
} from "../index.ts";
import { box, card, testBatch } from "../testing/batches.ts";
import { BLUE, CLEAR, GREEN, RED } from "../testing/devices.ts";
import { difference, pixelAt } from "../testing/pictures.ts";

function pathOf(...rings: number[][]) {
  return new Path2D(rings.map((ring) => `M${ring.join(" ")}`).join(""));
}

test.each([
  [10_000, 8, 1],
  [20_000, 8, 2],
  [26, 13, 3],
])("%i sprites on %i textures take %i draw calls, in order", (count, textureCount, drawCalls) => {
  const { device, batch } = testBatch({ width: 100, height: 100 });
  const textures = Array.from(
    { length: textureCount },
    (_, i) => new Texture(device, { width: 1, height: 1, data: [i, 0, 0, 255] }),
  );
  const expected = new Uint8Array(40_000);
  device.beginFrame();
  batch.draw(() => {
    for (let i = 0; i < count; i++) {
      const [pixel, shade] = [i % 10_000, (i + Math.floor(i / 10_000)) % textureCount];
      batch.sprite(textures[shade], { x: pixel % 100, y: 99 - Math.floor(pixel / 100) });
      expected.set([shade, 0, 0, 255], pixel * 4);
    }
  });
  expect(device.stats.drawCalls).toBe(drawCalls);
  expect(difference(device.readPixels(), expected).worst).toBe(0);
});

test("sprites agree with drawImage: regions, flips, anchors, opacity and both kinds of alpha", () => {
  const { device, batch, compare } = testBatch({ pixelRatio: 2 });
  const source = card();
  for (const premultiply of [false, true]) {
    const texture = new Texture(device, { source, premultiply, filter: "nearest" });
    const { worst } = compare(
      () => {
        batch.sprite(texture).sprite(texture, { x: 16, width: 32, flipX: true, flipY: true });
        batch.sprite(texture, { y: 10, region: [4, 2, 8, 6] });
        batch.translate(40, 32).scale(2).opacity = 0.5;
        batch.sprite(texture, { x: 2, rotation: Math.PI / 2, anchorX: 0.5, anchorY: 1 });
      },
      (ctx) => {
        ctx.imageSmoothingEnabled = false;
        ctx.drawImage(source, 0, 0);
        ctx.drawImage(source, 4, 2, 8, 6, 0, 10, 8, 6);
        ctx.setTransform(-2, 0, 0, -2, 96, 32);
        ctx.drawImage(source, 0, 0, 32, 16);
        ctx.setTransform(0, 4, -4, 0, 88, 64);
        ctx.globalAlpha = 0.5;
        ctx.drawImage(source, -8, -8);
      },
    );
    expect(worst).toBeLessThanOrEqual(2);
  }
});

test.each([1, 4])("shapes agree with canvas 2D at a pixel ratio of %i", (pixelRatio) => {
  const { device, batch, compare } = testBatch({ pixelRatio });
  const [outline, hole] = [
    [30, 2, 60, 4, 48, 14, 60, 26, 32, 22],
    [35, 8, 42, 10, 37, 18],
  ];
  const { share, worst } = compare(
    () => {
      batch
        .circle(13, 13, 11, "tomato")
        .polygon({ positions: [...outline, ...hole], holeIndices: [10] }, "teal");
      batch.save().translate(4, 28).rotate(-0.1).tint = "#0000ff80";
      batch.roundRect(0, 0, 28, 16, 6).restore();
      batch
        .transform([1, 0.2, 0, 1, 46, 36])
        .ellipse(0, 0, 14, 7, "gold")
        .rect(-4, -3, 8, 6, "black");
    },
    (ctx) => {
      const fill = (color: string, add: (path: Path2D) => void) => {
        const path = new Path2D();
        add(path);
        Object.assign(ctx, { fillStyle: color }).fill(path, "evenodd");
      };
      fill("tomato", (path) => path.arc(13, 13, 11, 0, 7));
      fill("teal", (path) => path.addPath(pathOf(outline, hole)));
      ctx.save();
      ctx.translate(4, 28);
      ctx.rotate(-0.1);
      fill("#0000ff80", (path) => path.roundRect(0, 0, 28, 16, 6));
      ctx.restore();
      ctx.transform(1, 0.2, 0, 1, 46, 36);
      fill("gold", (path) => path.ellipse(0, 0, 14, 7, 0, 0, 7));
      box(ctx, "black", -4, -3, 8, 6);
    },
  );
  expect(share).toBeLessThan(0.04 / pixelRatio);
  expect(worst).toBeLessThan(110);
  expect(device.stats.drawCalls).toBe(1);
});

test("lines agree with canvas 2D in every join and cap, and a translucent one paints once", () => {
  const { batch, compare } = testBatch({ pixelRatio: 3 });
  const points = [8, 38, 22, 14, 22, 14, 36, 36, 54, 24, 10, 22];
  const styles: LineStyle[] = [
    { join: "miter", cap: "butt", color: "white" },
    { join: "miter", cap: "square", miterLimit: 2 },
    { join: "round", cap: "round" },
    { join: "bevel", closed: true },
  ];
  for (const style of styles) {
    const { color = "#ffffff80", join, cap = "butt", miterLimit = 10, closed } = style;
    const { share, worst } = compare(
      () =>
        batch.line(points, { color, width: 7, ...style }).line([4, 44, 60, 44, 60, 4], { color }),
      (ctx) => {
        Object.assign(ctx, {
          strokeStyle: color,
          lineWidth: 7,
          lineJoin: join,
          lineCap: cap,
          miterLimit,
        });
        ctx.stroke(new Path2D(`M${points.join(" ")}${closed ? "Z" : ""}`));
        Object.assign(ctx, { lineWidth: 1, lineJoin: "miter", lineCap: "butt" });
        ctx.stroke(pathOf([4, 44, 60, 44, 60, 4]));
      },
    );
    expect(share, join).toBeLessThan(0.015);
    expect(worst, join).toBeLessThan(color === "white" ? 110 : 55);
  }
});

test("blend modes agree with canvas 2D", () => {
  const { batch, compare } = testBatch();
  const modes: Record<BlendMode, GlobalCompositeOperation> = {
    normal: "source-over",
    add: "lighter",
    multiply: "multiply",
    screen: "screen",
    erase: "destination-out",
    atop: "source-atop",
    behind: "destination-over",
  };
  for (const [mode, operation] of Object.entries(modes)) {
    const ground = mode === "multiply" ? "#c86432" : "#c8643299";
    const { worst } = compare(
      () => {
        batch.rect(0, 0, 64, 48, ground).save().blend = mode as BlendMode;
        batch.rect(8, 8, 30, 30, "#3c8cf0b3").restore().rect(30, 30, 20, 10, "#00ff0080");
      },
      (ctx) => {
        box(ctx, ground, 0, 0, 64, 48);
        box(Object.assign(ctx, { globalCompositeOperation: operation }), "#3c8cf0b3", 8, 8, 30, 30);
        box(
          Object.assign(ctx, { globalCompositeOperation: "source-over" }),
          "#00ff0080",
          30,
          30,
          20,
          10,
        );
      },
    );
    expect(worst, mode).toBeLessThanOrEqual(3);
  }
});

test.each([true, false])("masks and scissors nest and invert; antialias %s", (antialias) => {
  const { device, batch, compare } = testBatch({ pixelRatio: 2, contextAttributes: { antialias } });
  const texture = new Texture(device, { source: card(), filter: "nearest" });
  const flood = (color: string) => () => batch.rect(0, 0, 64, 48, color);
  const { worst } = compare(
    () => {
      batch.mask(
        () => batch.rect(4, 4, 20, 20).rect(14, 4, 20, 20),
        () => {
          flood("red")();
          batch.mask(() => batch.rect(0, 0, 20, 48), flood("blue"), { invert: true });
          batch.line([0, 10, 60, 10, 2, 10], { width: 4, color: "#00ff0080", join: "bevel" });
          batch.rect(0, 20, 64, 8, "white");
        },
      );
      batch.mask(() => batch.sprite(texture, { x: 40, y: 4 }), flood("teal"));
      batch.scissor([4, 30, 30, 10], () => batch.scissor([20, 34, 99, 99], flood("gold")));
      batch.rect(50, 40, 4, 4, "red");
    },
    (ctx) => {
      box(ctx, "red", 4, 4, 16, 20);
      box(ctx, "blue", 20, 4, 14, 20);
      box(ctx, "#00ff0080", 4, 8, 30, 4);
      box(ctx, "white", 4, 20, 30, 4);
      box(ctx, "teal", 40, 4, 16, 4);
      box(ctx, "teal", 40, 8, 8, 4);
      box(ctx, "gold", 20, 34, 14, 6);
      box(ctx, "red", 50, 40, 4, 4);
    },
  );
  expect(worst).toBeLessThanOrEqual(1);
});

test("text takes the batch's matrix and tint, and can be a mask", () => {
  const { device, batch } = testBatch({ pixelRatio: 3 });
  const label = new Label(device, {
    font: new Font(device, { family: "sans-serif" }),
    text: "Ag",
    size: 20,
  });
  const read = (drawing: () => unknown) =>
    batch.draw(drawing, { clear: "transparent" }) && device.readPixels();
  const tinted = read(() =>
    Object.assign(batch.translate(6, 36).scale(2), { tint: "red" }).text(label),
  );
  label.set({ size: 40, position: [6, 36], color: "red" });
  expect(
    difference(
      read(() => label.draw()),
      tinted,
    ).share,
  ).toBeLessThan(0.001);
  const masked = read(() =>
    batch.mask(
      () => batch.text(label),
      () => batch.rect(0, 0, 64, 48, "red"),
    ),
  );
  expect(difference(masked, tinted).share).toBeLessThan(0.03);
});

test("a custom shader paints and moves; a mesh has colours and a texture", () => {
  const { device, batch } = testBatch();
  const shader = new BatchShader(device, {
    vertex: "uniform float shift; vec2 move(vec2 point) { return point + vec2(shift, 0); }",
    fragment: "void main() { fragColor = position.x < 4.0 ? tint.grba : tint; }",
    uniforms: { shift: 20 },
  });
  const texture = new Texture(device, { source: card(), filter: "nearest" });
  batch.draw(() => {
    batch.shade(shader, () => batch.rect(0, 0, 8, 8, "red")).rect(0, 0, 8, 8, "blue");
    const positions = [0, 20, 10, 20, 0, 30, 10, 30];
    batch.mesh({ positions, topology: "triangle-strip", colors: ["red", "red", "blue", "blue"] });
    const uvs = [0, 1, 1, 1, 0, 0, 1, 0];
    batch
      .translate(20, 0)
      .mesh({ positions, uvs, texture, indices: [0, 1, 3, 2], topology: "triangle-fan" });
  });
  const seen = [
    [22, 2],
    [26, 2],
    [2, 2],
    [8, 27],
    [28, 21],
    [21, 28],
  ].map(([x, y]) => pixelAt(device, x, y));
  expect(seen).toEqual([GREEN, RED, BLUE, [64, 0, 191, 255], GREEN, BLUE]);
});

test("bad input is refused by name, and the batch is as good as new afterwards", async () => {
  const { device, batch } = testBatch();
  const refuses = (drawing: () => unknown, message: RegExp) =>
    expect(() => batch.draw(drawing)).toThrow(message);
  const nothing = () => {};
  expect(() => batch.rect(0, 0, 1, 1)).toThrow(/inside batch.draw/);
  refuses(() => batch.polygon([0, 0, 1, NaN, 2, 2]), /Batch.polygon: point 1 has NaN as its y/);
  refuses(
    () =>
      batch.line([
        [0, 0],
        [1, 1],
      ] as never),
    /point 0 has \[0,0\].*flat list/,
  );
  refuses(() => batch.line([0, 0, 1, 1], { cap: "rond" } as never), /Did you mean "round"/);
  refuses(() => batch.mesh({ positions: [0, 0], indices: [0, 0, 1] }), /index 1 is out of range/);
  refuses(
    () => Object.assign(batch, { blend: "mulitply" }).circle(0, 0, 1),
    /Did you mean "multiply"/,
  );
  refuses(() => batch.sprite(card() as never), /new Texture/);
  refuses(() => batch.restore(), /no save/);
  refuses(() => Promise.resolve(), /cannot be async/);
  refuses(() => batch.filter([new BlurFilter(device, { radius: NaN })], nothing), /radius is NaN/);
  refuses(
    () => batch.draw(() => batch.mask(nothing, nothing), { target: new Framebuffer(device) }),
    /no stencil/,
  );
  refuses(() => batch.mask(() => batch.mask(nothing, nothing), nothing), /second function/);
  refuses(
    () =>
      batch.mask(
        () => batch.rect(0, 0, 9, 9),
        () => batch.scale(0).rect(0, 0, 1, 1, "rde"),
      ),
    /not a colour/,
  );

  const late = new Texture(device, { source: card().convertToBlob() });
  batch.draw(() => batch.sprite(late).rect(20, 20, 4, 4, "red"));
  expect([pixelAt(device, 21, 21), pixelAt(device, 1, 1), device.stats.skippedDraws]).toEqual([
    RED,
    CLEAR,
    1,
  ]);
  await late.whenLoaded();
});
