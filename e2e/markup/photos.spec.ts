// A large photo is drawn apart from the markup, or swapped for a smaller copy. Neither may show.
import { decodePng } from "../support/media.ts";
import { expect, test } from "../support/renderer.ts";
import { readZip } from "../support/zip.ts";
import { photoFiles, PHOTOS_IN_HTML, PHOTOS_IN_SVG } from "./cases/photos.ts";
import { htmlDesign, paintPhotos, svgDesign, wrongPhotos } from "./photo-pages.ts";

const DESIGNS = { HTML: htmlDesign(PHOTOS_IN_HTML), SVG: svgDesign(PHOTOS_IN_SVG) };

for (const [kind, { cases, source }] of Object.entries(DESIGNS)) {
  test(`large photos in ${kind} are exported as Chromium paints them`, async ({
    renderer,
    page,
  }) => {
    const files = photoFiles();
    renderer.project.write(files);
    const [zip, painted] = await Promise.all([
      renderer.file(renderer.add(source), "zip"),
      paintPhotos(page, cases, files),
    ]);
    const exported = [...readZip(zip).values()].map(decodePng);

    expect(renderer.notices).toEqual([]);
    expect(wrongPhotos(cases, exported, painted)).toEqual([]);
  });
}
