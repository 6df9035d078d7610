// PDF and SVG files, as programs that are not ours read them.
import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { decodePng } from "./media.ts";
import type { Picture } from "./media.ts";

/** Ghostscript brings it. */
export const CMYK_PROFILE = "/usr/share/color/icc/ghostscript/default_cmyk.icc";

/** It fails on a warning too: readers go on past most faults in a file. */
function run(program: string, args: (string | number)[]): Buffer {
  const { status, stdout, stderr, error } = spawnSync(program, args.map(String), {
    maxBuffer: 2 ** 31,
  });
  if (error) throw error;
  if (status !== 0 || stderr.length > 0)
    throw new Error(`${program}: ${String(stderr) || String(stdout)}`);
  return stdout;
}

function readPpms(bytes: Buffer): Picture[] {
  const pictures: Picture[] = [];
  for (let at = 0; at < bytes.length;) {
    const header = /^P6\s(?:#.*\n)?(\d+) (\d+)\s255\s/.exec(
      bytes.toString("latin1", at, at + 200),
    )!;
    const [width, height] = [Number(header[1]), Number(header[2])];
    const data = new Uint8Array(width * height * 4).fill(255);
    at += header[0].length;
    for (let to = 0; to < data.length; to += 4, at += 3) {
      data[to] = bytes[at]!;
      data[to + 1] = bytes[at + 1]!;
      data[to + 2] = bytes[at + 2]!;
    }
    pictures.push({ width, height, data });
  }
  return pictures;
}

/** Each pixel is the mean of `factor` × `factor` of the picture's, over white. */
export function shrink({ width, height, data }: Picture, factor: number): Picture {
  const size = { width: Math.floor(width / factor), height: Math.floor(height / factor) };
  const sums = new Float32Array(size.width * size.height * 4);
  for (let y = 0; y < size.height * factor; y++) {
    for (let x = 0; x < size.width * factor; x++) {
      const from = (y * width + x) * 4;
      const to = (Math.floor(y / factor) * size.width + Math.floor(x / factor)) * 4;
      const alpha = data[from + 3]! / 255;
      for (let channel = 0; channel < 3; channel++)
        sums[to + channel]! += data[from + channel]! * alpha + 255 * (1 - alpha);
      sums[to + 3]! += 255;
    }
  }
  const means = new Uint8Array(sums.length);
  for (let at = 0; at < means.length; at++) means[at] = Math.round(sums[at]! / (factor * factor));
  return { ...size, data: means };
}

interface Resolution {
  /** 96 gives a design's own pixels, where there is no paper. */
  dpi?: number;
  /** Drawn this many times as large, and shrunk. PDF readers thicken thin lines, and smooth few edges. */
  oversample?: number;
}

/** Every page, over white. */
export function poppler(path: string, { dpi = 96, oversample = 3 }: Resolution = {}): Picture[] {
  const pages = readPpms(run("pdftoppm", ["-r", dpi * oversample, path]));
  return pages.map((page) => shrink(page, oversample));
}

/** Every page, over white. */
export function ghostscript(
  path: string,
  { dpi = 96, oversample = 3 }: Resolution = {},
): Picture[] {
  const flags = "-q -dSAFER -dPDFSTOPONWARNING -sDEVICE=ppmraw -dMaxBitmap=500000000 -o -".split(
    " ",
  );
  const smoothing = ["-dTextAlphaBits=4", "-dGraphicsAlphaBits=4"];
  const pages = readPpms(run("gs", [...flags, ...smoothing, `-r${dpi * oversample}`, path]));
  return pages.map((page) => shrink(page, oversample));
}

/** Over white. librsvg takes no font from the file, so give it outlines. */
export function librsvg(path: string, { dpi = 96 }: Pick<Resolution, "dpi"> = {}): Picture {
  return decodePng(run("rsvg-convert", ["-u", "-b", "white", "-d", dpi, "-p", dpi, path]));
}

/**
 * The share of pixels, from 0 to 1, that are wrong: more than `tolerance` levels outside the range
 * of the other picture's 3 × 3 pixels there, either way. So edges may be smoothed differently, but
 * nothing may be missing, moved or of another colour. Both are taken over white.
 */
export function wrongShare(actual: Picture, expected: Picture, tolerance = 24): number {
  if (
    Math.abs(actual.width - expected.width) > 1 ||
    Math.abs(actual.height - expected.height) > 1
  ) {
    throw new Error(
      `Sizes differ: ${actual.width}×${actual.height} and ${expected.width}×${expected.height}`,
    );
  }
  const [a, b] = [shrink(actual, 1), shrink(expected, 1)];
  const [width, height] = [Math.min(a.width, b.width), Math.min(a.height, b.height)];
  const strays = (one: Picture, other: Picture, x: number, y: number, channel: number) => {
    const value = one.data[(y * one.width + x) * 4 + channel]!;
    let [low, high] = [255, 0];
    for (let row = Math.max(0, y - 1); row <= Math.min(height - 1, y + 1); row++) {
      for (let column = Math.max(0, x - 1); column <= Math.min(width - 1, x + 1); column++) {
        const near = other.data[(row * other.width + column) * 4 + channel]!;
        low = Math.min(low, near);
        high = Math.max(high, near);
      }
    }
    return value < low - tolerance || value > high + tolerance;
  };
  let wrong = 0;
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      for (let channel = 0; channel < 3; channel++) {
        const gap =
          a.data[(y * a.width + x) * 4 + channel]! - b.data[(y * b.width + x) * 4 + channel]!;
        if (Math.abs(gap) <= tolerance) continue;
        if (!strays(a, b, x, y, channel) && !strays(b, a, x, y, channel)) continue;
        wrong++;
        break;
      }
    }
  }
  return wrong / (width * height);
}

/** Throws unless qpdf finds the file sound. */
export function checkPdf(path: string): void {
  run("qpdf", ["--check", path]);
}

/** Each page's words, with single spaces between them and no marks of direction. */
export function pdfText(path: string): string[] {
  const pages = String(run("pdftotext", [path, "-"]))
    .split("\f")
    .slice(0, -1);
  return pages.map((page) =>
    page
      .replace(/[\u202a-\u202e]/g, "")
      .replace(/\s+/g, " ")
      .trim(),
  );
}

function rowsOf(table: Buffer): string[][] {
  return String(table)
    .trim()
    .split("\n")
    .slice(2)
    .map((row) => row.trim().split(/\s+/));
}

export function pdfFonts(path: string) {
  return rowsOf(run("pdffonts", [path])).map((row) => ({
    name: row[0]!,
    isEmbeddedSubset: row.at(-5) === "yes" && row.at(-4) === "yes",
  }));
}

/** Each time that an image is drawn. Its alpha is not listed. */
export function pdfImages(path: string) {
  return rowsOf(run("pdfimages", ["-list", path]))
    .filter((row) => row[2] === "image")
    .map((row) => ({
      page: Number(row[0]),
      width: Number(row[3]),
      height: Number(row[4]),
      color: row[5]!,
      encoding: row[8]!,
      object: Number(row[10]),
      dpi: Number(row[12]),
    }));
}

/** The first page's boxes: left, bottom, right and top, in millimetres. */
export function pdfBoxes(path: string) {
  const info = String(run("pdfinfo", ["-box", path]));
  const box = (name: string) =>
    new RegExp(`${name}:(.*)`)
      .exec(info)![1]!
      .trim()
      .split(/\s+/)
      .map((points) => (Number(points) * 25.4) / 72);
  return { media: box("MediaBox"), bleed: box("BleedBox"), trim: box("TrimBox") };
}

/** The file with its streams expanded, a character for each byte. */
export function pdfSource(path: string): string {
  execFileSync("qpdf", ["--qdf", "--object-streams=disable", path, `${path}.qdf`]);
  return readFileSync(`${path}.qdf`, "latin1");
}
