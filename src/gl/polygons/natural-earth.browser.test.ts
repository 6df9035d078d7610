import { geoContains } from "d3-geo";
import { feature } from "topojson-client";
import coarseUrl from "world-atlas/countries-110m.json?url";
import fineUrl from "world-atlas/countries-50m.json?url";
import { expect, test } from "vitest";
import { Batch, fromMercator, mapMesh } from "../index.ts";
import { testDevice } from "../testing/devices.ts";

// d3-geo decides on the sphere, where there is no meridian to cross and no pole to close.
test.each([
  ["1:110m", coarseUrl],
  ["1:50m", fineUrl],
])("Russia, Fiji and Antarctica at %s draw without streaks", async (_, url) => {
  const topology = await (await fetch(url)).json();
  const { features } = feature(topology, topology.objects.countries);
  const [width, height] = [40, 30];
  const device = testDevice({ width, height });
  const batch = new Batch(device);
  const views = [
    ["Russia", 0, 0.1, 1, 0.3],
    ["Fiji", 0, 0.545, 1, 0.008],
    ["Fiji", 0.99, 0.545, 0.01, 0.008],
    ["Antarctica", 0, 0.7, 1, 0.3],
  ] as const;
  let land = 0;
  for (const [name, left, top, across, down] of views) {
    const country = features.find(({ properties }) => properties.name === name);
    const mesh = mapMesh(country);
    const draw = () =>
      batch
        .scale(width / across, height / down)
        .translate(-left, -top)
        .mesh(mesh);
    batch.draw(draw, { clear: "transparent" });
    const alphas = device.readPixels().filter((_, i) => i % 4 === 3);
    const wrong = alphas.filter((alpha, i) => {
      const x = left + (((i % width) + 0.5) / width) * across;
      const y = top + (1 - (Math.floor(i / width) + 0.5) / height) * down;
      return alpha > 0 !== geoContains(country, fromMercator(x, y));
    });
    land += alphas.filter(Boolean).length;
    // A few pixel centres lie on the coast.
    expect(wrong.length, name).toBeLessThan(width * height * 0.01);
    const steps = mesh.borders.flatMap((line) =>
      line.slice(2).map((value, i) => Math.abs(value - line[i])),
    );
    expect(Math.max(...steps), name).toBeLessThan(0.05);
  }
  expect(land).toBeGreaterThan(1000);
  expect(mapMesh({ type: "FeatureCollection", features }).indices.length).toBeGreaterThan(20_000);
});
