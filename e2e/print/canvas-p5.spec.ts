import { readFileSync } from "node:fs";
import { join } from "node:path";
import { linkPackage } from "../support/packages.ts";
import { EXAMPLES } from "../support/project.ts";
import { expect, Renderer, test } from "../support/renderer.ts";
import { pdfImages, pdfText, poppler, wrongShare } from "../support/vectors.ts";
import { boxFont } from "../files/box-font.ts";

const CAT = readFileSync(join(EXAMPLES, "static/pictures/cat.jpg"));

function sketchFor(major: number) {
  const [photo, font] = ['p.loadImage("/static/cat.jpg")', 'p.loadFont("/static/box.ttf")'];
  return `import engine from "framewright/p5";
export const settings = { engine };
export const handler = ({ sketch: p, frame }) => {
  let photo, font, layer;
  ${major === 1 ? `p.preload = () => { photo = ${photo}; font = ${font}; };` : ""}
  p.setup = async () => {
    ${major === 2 ? `photo = await ${photo}; font = await ${font};` : ""}
    p.createCanvas(400, 240);
    layer = p.createGraphics(400, 80);
  };
  p.draw = () => {
    p.background(250, 240, 220);
    p.push();
    p.strokeWeight(4); p.fill("tomato"); p.rect(10, 10, 60, 50, 12); p.ellipse(110, 35, 60, 40);
    p.arc(180, 35, 50, 50, 0.5, 5, p.PIE); p.triangle(220, 60, 250, 10, 280, 60);
    p.strokeWeight(12); p.point(300, 35);
    p.strokeWeight(3); p.noFill(); p.bezier(320, 60, 330, -20, 380, 100, 390, 10);
    p.pop();
    p.image(photo, 10, 75, 105, 70);
    p.push();
    p.tint(255, 140);
    p.image(photo, 125, 75, 105, 70);
    p.blendMode(p.MULTIPLY);
    p.noStroke(); p.fill(0, 200, 255); p.circle(230, 110, 50);
    p.pop();
    p.push();
    p.noStroke(); p.fill(20); p.textSize(22);
    p.text("Frame " + p.frameCount + " of many words", 265, 75, 130, 70);
    p.textFont(font);
    p.text("HH", 350, 225);
    p.pop();
    // A layer that keeps what earlier frames drew.
    layer.noStroke(); layer.fill("navy"); layer.circle(p.frameCount * 50, 40, 60);
    layer.erase();
    layer.circle(p.frameCount * 50, 40, 24);
    layer.noErase();
    p.image(layer, 0, 155);
    frame();
  };
};`;
}

for (const major of [1, 2]) {
  test(`each frame of a p5 ${major} sketch is a page of vectors`, async ({ headlessBrowser }) => {
    const renderer = await Renderer.open(headlessBrowser);
    try {
      if (major === 2) linkPackage(renderer.project, "p5-2", "p5");
      renderer.project.write({ "static/cat.jpg": CAT, "static/box.ttf": boxFont("ttf", []) });
      const design = renderer.add(sketchFor(major));
      const pdf = await renderer.file(design, "pdf", { range: { start: 2, end: 4 } });
      expect(renderer.notices).toEqual([]);
      const frames = pdfText(pdf).map((text) => /Frame \d of many words/.exec(text)?.[0]);
      expect(frames).toEqual(["Frame 3 of many words", "Frame 4 of many words"]);
      expect(new Set(pdfImages(pdf).map(({ object }) => object)).size).toBe(1);
      expect(readFileSync(pdf).includes(CAT)).toBe(true);
      const png = await renderer.png(design, { frame: 3 });
      expect(wrongShare(poppler(pdf)[1]!, png)).toBeLessThan(0.003);
    } finally {
      await renderer.close();
    }
  });
}
