import { emptyPicture, type Picture } from "../batch/picture.ts";
import { RenderTexture } from "../batch/render-texture.ts";
import { textureOf, type SpriteSource } from "../batch/sprite.ts";
import type { Device } from "../device/device.ts";
import { Resource } from "../device/resource.ts";
import type { Filter } from "./filter.ts";

/** Two pictures without samples or depth, which take turns as source and target. */
export class FilterChain extends Resource {
  private readonly pair: RenderTexture[] = [];

  constructor(device: Device) {
    super(device, "Filter chain");
    this.defer(() => this.pair.forEach((picture) => picture.dispose()));
  }

  /** The result is the source itself, or one of the pair. */
  apply(source: SpriteSource, filters: readonly Filter[]): SpriteSource {
    // A sprite of it then waits, or throws, as for any texture that has not loaded.
    if (textureOf(source).status !== "ready") return source;
    const { width, height } = source;
    const size =
      source instanceof RenderTexture
        ? source
        : { ...emptyPicture(), width, height, pictureWidth: width, pictureHeight: height };
    let result = source;
    for (const filter of filters) result = this.step(result, filter, size);
    return result;
  }

  /** Runs one filter, to a picture of any size. */
  step(source: SpriteSource, filter: Filter, size: Picture): RenderTexture {
    const texture = textureOf(source);
    const target = (this.pair[this.pair[0]?.color === texture ? 1 : 0] ??= new RenderTexture(
      this.device,
      { width: 1, height: 1, samples: 0, depth: false },
    ));
    filter.apply(source, target.match(size));
    return target;
  }
}
