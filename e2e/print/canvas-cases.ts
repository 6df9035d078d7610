import type { Cases } from "./canvas-sheet.ts";

const STAR = `c.beginPath(); for (let i = 0; i < 5; i++) c.lineTo(60 + 40 * Math.sin(i * 2.513), 47 - 40 * Math.cos(i * 2.513)); c.closePath();`;
const RAMP = `g.addColorStop(1, "#00f"); g.addColorStop(0, "gold"); g.addColorStop(0.5, "rgb(255 0 0 / 0.4)");`;
const TILE = `const t = make(16, 16); box(t, "#fc0", 0, 0, 16, 16); disc(t, "#c03", 8, 8, 5);`;

function composite(operation: string, alpha = 1) {
  return `box(c, "#06c", 15, 10, 55, 50); disc(c, "#0a5", 30, 65, 18);
    c.globalCompositeOperation = "${operation}"; c.globalAlpha = ${alpha}; disc(c, "#e31", 68, 52, 30);`;
}

/** Each has a vector form. */
export const FLAT: Cases = {
  "fill rules": `${STAR} c.fill("evenodd"); c.translate(45, 0); c.scale(0.4, 0.4); ${STAR} c.fill();`,
  "joins and caps": `c.lineWidth = 9; ["miter", "round", "bevel"].forEach((join, i) => {
    c.lineJoin = join; c.lineCap = ["butt", "round", "square"][i]; c.beginPath();
    c.moveTo(10 + i * 38, 75); c.lineTo(22 + i * 38, 30); c.lineTo(34 + i * 38, 75); c.stroke(); });`,
  dashes: `c.scale(2, 2); c.lineWidth = 3; c.setLineDash([7, 3, 2]); c.lineDashOffset = -4;
    c.strokeRect(5, 5, 22, 33); c.beginPath(); c.arc(44, 22, 11, 1, 0.5, true); c.roundRect(33, 3, 24, 40, 6); c.stroke();`,
  "a pen that is not round": `c.beginPath(); c.arc(60, 45, 28, 0, 7); c.transform(4, 1, 0, 0.7, 0, 0); c.lineWidth = 5; c.stroke();`,
  "a path over several transforms": `c.translate(60, 45); c.beginPath(); for (let i = 0; i < 7; i++) { c.rotate(0.9); c.quadraticCurveTo(50, -9, 25, 20); }
    c.fillStyle = "teal"; c.fill(); c.lineWidth = 3; c.stroke();`,
  arcs: `c.lineWidth = 4; c.beginPath(); c.moveTo(5, 80); c.arcTo(5, 5, 60, 30, 20); c.arcTo(110, 60, 115, 5, 12); c.lineTo(115, 5);
    c.ellipse(60, 65, 35, 12, 0.4, -1, 3.5, true); c.stroke(); c.beginPath(); c.arc(95, 72, 12, 0, 2 * Math.PI, true); c.fill();`,
  "round rectangles": `c.roundRect(55, 40, -50, -35, [20, 0, { x: 30, y: 10 }]); c.roundRect(62, 8, 50, 74, 90); c.roundRect(5, 85, 50, -38, [4, 16]); c.fill();`,
  Path2D: `const p = new Path2D("M10 40a15 10 30 1120 10h10v-9s20-30 20 0T70 20zm5 20l9 20 20-9"); const q = new Path2D(p); q.rect(80, 5, 20, 20);
    q.addPath(p, { a: 0.6, d: 0.6, e: 60, f: 40 }); p.rect(0, 0, 120, 90); c.fillStyle = "purple"; c.fill(q); c.lineWidth = 2; c.stroke(q);`,
  "calls that do nothing": `c.fillStyle = "#093"; c.fillStyle = "nonsense"; c.lineWidth = 6; c.lineWidth = -1; c.translate(NaN, 0); c.restore();
    c.moveTo(10, 10); c.lineTo(Infinity, 3); c.lineTo("100", "20"); c.lineTo(60, 80); c.fill(); c.stroke(); c.fillRect(0, 0, NaN, 9);
    c.fillStyle = c.createLinearGradient(0, 0, 9, 9); c.fillRect(0, 0, 99, 99); c.scale(0, 0); box(c, "red", 0, 0, 99, 99);`,
  "dots and flat rectangles": `c.lineWidth = 14; c.lineCap = c.lineJoin = "round"; c.moveTo(20, 20); c.lineTo(20.001, 20); c.stroke();
    c.strokeRect(50, 20, 50, 0); c.beginPath(); c.moveTo(20, 60); c.lineTo(20, 60); c.moveTo(50, 60); c.closePath(); c.moveTo(80, 60); c.stroke();
    c.lineWidth = 6; c.beginPath(); c.roundRect(80, 48, 34, 34, 17); c.closePath(); c.stroke();`,
  "newer colours": `box(c, "oklch(70% 0.15 200 / 60%)", 5, 5, 60, 60); box(c, "color(display-p3 1 0.3 0)", 70, 5, 45, 40); box(c, "hsl(300 80% 40% / 0.5)", 30, 35, 70, 50);`,
  clips: `c.save(); ${STAR} c.clip("evenodd"); box(c, "navy", 0, 0, 120, 50); c.save(); c.clip(new Path2D("M0 0H60V90H0z")); box(c, "red", 0, 30, 120, 90);
    c.restore(); box(c, "gold", 65, 55, 60, 60); c.restore(); box(c, "green", 0, 0, 20, 20);`,
  "linear gradient": `const g = c.createLinearGradient(0, 0, 70, 0); c.fillStyle = g; ${RAMP} c.rotate(0.3); c.fillRect(10, -5, 90, 50); g.addColorStop(0.2, "#000");`,
  "radial gradient": `const g = c.createRadialGradient(45, 35, 5, 60, 45, 45); ${RAMP} c.scale(1, 0.8); box(c, g, 5, 5, 110, 100);`,
  "conic gradient": `const g = c.createConicGradient(1, 60, 45); ${RAMP} disc(c, g, 60, 45, 40);`,
  "gradient on a stroke": `c.scale(2, 1); const g = c.createLinearGradient(5, 0, 55, 0); ${RAMP} c.strokeStyle = g; c.lineWidth = 9; c.strokeRect(10, 15, 40, 60);`,
  pattern: `${TILE} const p = c.createPattern(t.canvas, "repeat"); box(t, "#000", 0, 0, 16, 16); p.setTransform(new DOMMatrix().rotate(20)); disc(c, p, 60, 45, 42);`,
  "pattern in a row": `${TILE} c.translate(4, 20); box(c, c.createPattern(t.canvas, "repeat-x"), 0, -20, 110, 80); c.translate(9, 30); box(c, c.createPattern(t.canvas, "no-repeat"), -9, 0, 60, 60);`,
  "a part of a canvas": `const t = make(60, 60); box(t, "#fc0", -9, -9, 50, 99); t.globalCompositeOperation = "multiply"; disc(t, "#0cf", 45, 30, 25);
    box(c, "#c33", 0, 40, 120, 20); c.globalAlpha = 0.8; c.drawImage(t.canvas, 20, -10, 60, 60, 10, 5, 100, 80);`,
  "a canvas in itself": `disc(c, "#c03", 20, 20, 15); for (let i = 0; i < 3; i++) c.drawImage(c.canvas, 14 << i, 8 << i);`,
  bitmaps: `const t = new OffscreenCanvas(40, 40).getContext("2d"); disc(t, "#c03", 20, 20, 19); c.drawImage(await createImageBitmap(t.canvas, 20, 0, 20, 40), 5, 5);
    c.drawImage(t.canvas.transferToImageBitmap(), 35, 5); box(t, "navy", 0, 0, 9, 40); c.drawImage(t.canvas, 80, 40);`,
  "hard shadows": `c.shadowColor = "rgb(0 0 200 / 0.5)"; c.shadowOffsetX = 9; c.shadowOffsetY = 7; c.rotate(0.1); disc(c, "#fa0", 35, 35, 25);
    ${TILE} c.drawImage(t.canvas, 75, 20, 25, 25);`,
  clearRect: `box(c, "#06c", 5, 5, 110, 80); c.clearRect(15, 15, 30, 30); disc(c, "red", 45, 45, 12); c.rotate(0.3); c.clearRect(70, 0, 30, 20); c.clearRect(80, 10, 30, 30);`,
  "cleared, resized and reset": `disc(c, "red", 20, 20, 19); c.clearRect(0, 0, 120, 90); c.translate(40, 0); disc(c, "red", 20, 20, 19); c.canvas.width = 120;
    disc(c, "red", 90, 60, 19); c.canvas.setAttribute("height", 90); c.scale(2, 2); disc(c, "red", 9, 30, 9); c.reset(); c.fillRect(40, 30, 40, 30);`,
  "no alpha": `const t = make(120, 90, { alpha: false }); disc(t, "gold", 60, 45, 35); t.clearRect(50, 0, 20, 50); return t;`,
  "trails that fade": `for (let i = 0; i < 60; i++) { c.globalCompositeOperation = "destination-out"; box(c, "rgb(0 0 0 / 0.1)", 0, 0, 120, 90);
    c.globalCompositeOperation = "source-over"; disc(c, "#03a", 60 + 45 * Math.cos(i / 5), 45 + 30 * Math.sin(i / 5), 9); }`,
  "trails under a veil": `for (let i = 0; i < 90; i++) { box(c, "rgb(255 240 200 / 0.3)", 0, 0, 120, 90); disc(c, "#03a", 60 + 45 * Math.cos(i / 3), 45 + 30 * Math.sin(i / 3), 9); }`,
  "a mask in a clip": `box(c, "#06c", 5, 5, 110, 80); c.rect(0, 0, 60, 90); c.clip(); c.globalCompositeOperation = "destination-in"; disc(c, "#0008", 60, 45, 30);`,
  "paint on what is translucent": `disc(c, "rgb(0 0 255 / 0.4)", 50, 45, 35); c.globalCompositeOperation = "source-atop"; box(c, "red", 50, 0, 70, 60);`,
  ...Object.fromEntries(
    "multiply screen difference color destination-over destination-in destination-out source-in source-out copy"
      .split(" ")
      .map((operation) => [operation, composite(operation)]),
  ),
  "translucent destination-out": composite("destination-out", 0.6),
  "translucent source-atop": composite("source-atop", 0.6),
};

/** Each has one part with no vector form. */
export const WITH_IMAGES: Cases = {
  "soft shadow": `box(c, "#fd8", 0, 0, 60, 90); c.shadowColor = "#003"; c.shadowBlur = 12; c.shadowOffsetY = 6; disc(c, "#e31", 60, 40, 24);`,
  filter: `box(c, "#06c", 0, 30, 120, 20); c.filter = "blur(3px) hue-rotate(90deg)"; disc(c, "#e31", 50, 45, 25); c.filter = "none"; box(c, "#000", 50, 10, 9, 70);`,
  "filter with a blend, in a clip": `box(c, "#0cf", 0, 30, 120, 20); c.rect(0, 0, 70, 90); c.clip(); c.globalCompositeOperation = "multiply"; c.filter = "blur(4px)"; disc(c, "#fc0", 60, 45, 30);`,
  "SVG filter": `document.body.insertAdjacentHTML("beforeend", '<svg width="0" height="0"><filter id="fat"><feMorphology operator="dilate" radius="4"/></filter></svg>');
    c.filter = "url(#fat)"; disc(c, "#e31", 60, 45, 25);`,
  lighter: `box(c, "#223", 0, 0, 120, 90); ${composite("lighter")}`,
  xor: composite("xor", 0.7),
  "destination-atop": composite("destination-atop"),
  putImageData: `disc(c, "#06c", 60, 45, 40); const d = c.getImageData(0, 0, 120, 90); for (let y = 20; y < 50; y++) d.data.fill(140, (y * 120 + 10) * 4, (y * 120 + 60) * 4); c.putImageData(d, 0, 0);`,
  "pixel art": `const t = make(8, 6); disc(t, "#c03", 4, 3, 3); c.imageSmoothingEnabled = false; c.drawImage(t.canvas, 0, 0, 120, 90);`,
  WebGL: `const gl = new OffscreenCanvas(40, 40).getContext("webgl"); gl.clearColor(0, 0.6, 0.3, 1); gl.clear(gl.COLOR_BUFFER_BIT); c.drawImage(gl.canvas, 40, 25); disc(c, "gold", 80, 45, 15);`,
  "erased too often": `for (let i = 0; i < 60; i++) { disc(c, "#06c", i * 2, 45, 30); c.clearRect(i * 2 - 9, i, 20, 20); }`,
  feedback: `for (let i = 0; i < 20; i++) { c.drawImage(c.canvas, 5, 0); disc(c, i % 2 ? "#06c" : "gold", 12, 10 + i * 3, 9); }`,
};
