import type { Size } from "../../../../design/limits.ts";
import { colorSpaceOf } from "../../../../design/print/profile.ts";
import { decodeImage, stripsOf } from "../image-file.ts";
import type { ImageFile } from "../image-file.ts";
import type { JpegHeader } from "../jpeg.ts";
import { OPACITY, RGB, SPACES } from "./inks.ts";
import type { Inks } from "./inks.ts";
import { deflate, link } from "./pdf-file.ts";
import type { Bytes, PdfFile, Ref } from "./pdf-file.ts";

/** By the number of channels. */
const JPEG_SPACES: Record<number, { device: string; icc: string }> = {
  1: { device: "/DeviceGray", icc: "GRAY" },
  3: { device: "/DeviceRGB", icc: "RGB " },
  4: { device: "/DeviceCMYK", icc: "CMYK" },
};

function imageEntries({ width, height }: Size, space: string): string {
  return `/Type/XObject/Subtype/Image/Width ${width}/Height ${height}/BitsPerComponent 8/ColorSpace ${space}`;
}

/** TIFF's predictor, in place: each byte less that of the pixel to its left, which deflates better. */
function predict(bytes: Bytes, width: number, channels: number): Bytes {
  const rowBytes = width * channels;
  for (let row = 0; row < bytes.length; row += rowBytes) {
    for (let at = row + rowBytes - 1; at >= row + channels; at--)
      bytes[at]! -= bytes[at - channels]!;
  }
  return bytes;
}

function hasAlpha(rgba: Uint8ClampedArray): boolean {
  for (let at = 3; at < rgba.length; at += 4) if (rgba[at] !== 255) return true;
  return false;
}

/** Stores each image once. */
export class PdfImages {
  readonly #file: PdfFile;
  readonly #refs = new Map<string, Ref>();

  constructor(file: PdfFile) {
    this.#file = file;
  }

  /** `orientation` is how the stored pixels must be turned. The first use decides `isSmoothed`. */
  add(image: ImageFile, inks: Inks, isSmoothed: boolean): { ref: Ref; orientation: number } {
    const jpeg = inks === RGB && image.jpeg && JPEG_SPACES[image.jpeg.channels] ? image.jpeg : null;
    const key = `${inks.name} ${image.key}`;
    const ref = this.#refs.get(key) ?? this.#file.reserve();
    if (!this.#refs.has(key)) {
      this.#refs.set(key, ref);
      const more = isSmoothed ? "/Interpolate true" : "";
      this.#file.later(() =>
        jpeg
          ? this.#writeJpeg(ref, image.file, jpeg, more)
          : this.#writePixels(ref, image.file, inks, more),
      );
    }
    return { ref, orientation: jpeg?.orientation ?? 1 };
  }

  async #writeJpeg(ref: Ref, file: Blob, jpeg: JpegHeader, more: string): Promise<void> {
    const { channels, profile, isAdobe } = jpeg;
    const { device, icc } = JPEG_SPACES[channels]!;
    const hasProfile = profile[0] && colorSpaceOf(profile[0]) === icc;
    const space = hasProfile
      ? `[/ICCBased ${link(this.#file.addStream(`/N ${channels}`, profile))}]`
      : device;
    const decode = channels === 4 && isAdobe ? "/Decode[1 0 1 0 1 0 1 0]" : "";
    const entries = `${imageEntries(jpeg, space)}${decode}${more}/Filter/DCTDecode`;
    await this.#file.writeStream(ref, entries, [new Uint8Array(await file.arrayBuffer())]);
  }

  async #writePixels(ref: Ref, file: Blob, inks: Inks, more: string): Promise<void> {
    const bitmap = await decodeImage(file);
    let isClear = false;
    function* rows(of: Inks): Generator<Bytes> {
      for (const rgba of stripsOf(bitmap)) {
        isClear ||= hasAlpha(rgba);
        yield predict(of.ofPixels(rgba), bitmap.width, SPACES[of.space].channels);
      }
    }
    const entries = ({ space }: Inks): string =>
      `${imageEntries(bitmap, `/${space}`)}${more}/Filter/FlateDecode/DecodeParms<</Predictor 2/Colors ${SPACES[space].channels}/Columns ${bitmap.width}>>`;
    try {
      const colors = await deflate(rows(inks));
      const mask = isClear && this.#file.reserve();
      if (mask) await this.#file.writeStream(mask, entries(OPACITY), await deflate(rows(OPACITY)));
      await this.#file.writeStream(
        ref,
        entries(inks) + (mask ? `/SMask ${link(mask)}` : ""),
        colors,
      );
    } finally {
      bitmap.close();
    }
  }
}
