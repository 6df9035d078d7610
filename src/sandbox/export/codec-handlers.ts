import type { CodecRequest, Raster, RequestHandlers } from "../../protocol/requests.ts";
import type { Picture } from "../pictures/picture.ts";
import { present } from "../present.ts";
import type { GifCodec } from "./gif-codec.ts";
import { toImageFile } from "./image-file.ts";
import { flatten } from "./pixels.ts";
import { PngCodec } from "./png-codec.ts";
import { TileCodec } from "./tile-codec.ts";
import type { VideoCodec } from "./video/video-codec.ts";

/** Compresses the picture in hand. That happens here because raw pixels are costly to move out. */
export function createCodecHandlers(
  inHand: () => Picture,
  notify: (text: string) => void,
): Pick<RequestHandlers, CodecRequest> {
  const png = new PngCodec();
  let video: VideoCodec | undefined;
  let tiles: TileCodec | undefined;
  let gif: GifCodec | undefined;

  const pictureFor = (raster: Raster): Picture => {
    const { width } = raster.paper?.picture ?? raster;
    const picture = inHand();
    if (width > (picture.pixelWidth ?? Infinity)) {
      notify(
        "This design's canvas has fewer pixels than the file, so its pixels were enlarged. For a sharp result, make the canvas pixelRatio times larger: the handler gets pixelRatio.",
      );
    }
    return picture;
  };

  return {
    async encodeImage({ type, quality, ...raster }) {
      const { canvas } = await flatten(pictureFor(raster), raster);
      return toImageFile(canvas, type, quality);
    },

    encodePng: (raster) => png.encode(pictureFor(raster), raster),

    encodeTile(raster) {
      if (inHand().tile?.index === 0 || !tiles) tiles = new TileCodec(raster);
      return tiles.add(inHand());
    },

    encodeSvg: () => inHand().toSvg?.() ?? null,

    async encodeDrawing() {
      const drawing = await inHand().toDrawing?.();
      return drawing ? (await import("../drawing/hand-over.ts")).handOver(drawing) : null;
    },

    async encodeGif({ isFirst, delayMs, ...raster }) {
      const { GifCodec } = await import("./gif-codec.ts");
      if (isFirst || !gif) gif = new GifCodec(raster);
      return gif.add(pictureFor(raster), delayMs);
    },

    async startVideo(settings) {
      video?.close();
      const { VideoCodec } = await import("./video/video-codec.ts");
      const started = await VideoCodec.start(settings, pictureFor(settings));
      video = started?.video;
      return started?.start ?? null;
    },
    encodeVideo: () => present(video, "startVideo").add(inHand()),
    finishVideo: () => present(video, "startVideo").finish(),
  };
}
