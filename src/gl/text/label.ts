import { Mat4, type Numbers } from "../../math/index.ts";
import { choose, unknownName } from "../device/checks.ts";
import { toRgba, type Color } from "../device/color.ts";
import type { RenderTarget } from "../device/context-state.ts";
import type { Device } from "../device/device.ts";
import type { DrawState } from "../device/draw-state.ts";
import { Resource } from "../device/resource.ts";
import { checkDrawOptions, type DrawOptions } from "../model/draw-options.ts";
import { Model } from "../model/model.ts";
import { pictureSpace } from "../shaders/picture-space.ts";
import type { Uniforms } from "../shaders/uniform-values.ts";
import { Font } from "./font.ts";
import { labelMesh, type LabelMesh } from "./label-mesh.ts";
import { LABEL_FRAGMENT, LABEL_VERTEX } from "./label-shaders.ts";
import { layoutText, type TextLayout, type TextStyle } from "./layout.ts";

const SPACES = { picture: "PICTURE", pinned: "PINNED", billboard: "BILLBOARD", world: "WORLD" };

/** What can change from one draw to the next. Arrays are held by reference. */
export interface LabelSettings extends TextStyle {
  text?: string;
  /** The anchor: two numbers in the picture, or three in the world. */
  position?: Numbers;
  /** Right and down from the anchor, in the units of `size`. */
  offset?: Numbers;
  /** Transforms the anchor. In the spaces "picture" and "world", the text too. */
  matrix?: Numbers;
  /** White by default. */
  color?: Color;
  opacity?: number;
  /**
   * In the units of `size`, as far as the distance field reaches: a tenth of it for a browser font.
   */
  outlineWidth?: number;
  /** Black by default. */
  outlineColor?: Color;
}

export interface LabelOptions extends LabelSettings {
  font: Font;
  /**
   * "picture" is 2D, in the design's pixels from the top left: the default. "pinned" is at a point
   * in the world, sized in those pixels: the default for a position of three numbers. "billboard"
   * faces the camera and "world" lies in the xy plane, both sized in the world's units.
   */
  space?: keyof typeof SPACES;
  /** A camera's, unless the device has them. */
  uniforms?: Uniforms;
  state?: DrawState;
  /** For error messages. */
  name?: string;
}

/** How a 2D batch places and paints a label. */
export interface LabelContext {
  readonly matrix: Numbers;
  readonly pictureTransform: Numbers;
  /** Premultiplied. */
  readonly tint: Numbers;
  /** Pixels with no more alpha than this are left out. */
  readonly cutoff: number;
}

const LAYOUT_SETTINGS = [
  "text",
  "size",
  "align",
  "baseline",
  "maxWidth",
  "lineHeight",
  "letterSpacing",
];
const SETTINGS = [
  ...LAYOUT_SETTINGS,
  "position",
  "offset",
  "matrix",
  "color",
  "opacity",
  "outlineWidth",
  "outlineColor",
];
const IDENTITY = new Mat4();
const ZEROS = [0, 0];
/** Below this a field has no slope left to smooth an edge with. */
const FAINTEST_EDGE = 0.08;
const NO_OPTIONS = {};

/** Text in 2D or 3D. With a distance-field font it is sharp at any size. */
export class Label extends Resource<Device> {
  readonly font: Font;
  readonly space: keyof typeof SPACES;
  /** Its size, lines and glyphs. */
  layout!: TextLayout;
  #runs: LabelMesh["runs"] = [];
  readonly #model: Model;
  readonly #settings: LabelSettings = {};
  readonly #values = {
    matrix: new Mat4(),
    anchor: new Float32Array(3),
    offset: ZEROS as Numbers,
    ink: new Float32Array(4),
    page: null as Font["pages"][number] | null,
    edge: 0.5,
    cutoff: 0,
    pictureTransform: pictureSpace.uniforms!.pictureTransform!,
  };
  readonly #oneDraw: DrawOptions = {};

  constructor(device: Device, options: LabelOptions) {
    const { font, space, uniforms = {}, state, name, ...settings } = options;
    super(device, "Label", name);
    if (!(font instanceof Font)) {
      throw new TypeError(
        `${this.label}: "font" takes a Font, such as new Font(device, { family }).`,
      );
    }
    font.assertUsable(device);
    this.font = font;
    this.space = space ?? (settings.position?.length === 3 ? "pinned" : "picture");
    const { viewMatrix, projectionMatrix } = uniforms;
    this.#model = this.own(
      new Model(
        device,
        {
          name,
          vertex: LABEL_VERTEX,
          fragment: LABEL_FRAGMENT,
          modules: [pictureSpace],
          defines: {
            [choose(this.label, "space", SPACES, this.space)]: true,
            [font.field.toUpperCase()]: true,
          },
          uniforms: {
            range: font.range,
            viewMatrix: viewMatrix!,
            projectionMatrix: projectionMatrix!,
          },
          state: {
            blend: "premultiplied",
            depthTest: this.space !== "picture" && "less-equal",
            depthWrite: false,
            ...state,
          },
        },
        "Label",
      ),
    );
    this.disposeOnError(() => this.set(settings));
  }

  /** Changes what is given and keeps the rest. The text is laid out again only if it has to be. */
  set(changes: LabelSettings): this {
    let isStale = !this.layout;
    for (const key in changes) {
      if (!SETTINGS.includes(key)) throw unknownName(this.label, "setting", key, SETTINGS);
      const name = key as keyof LabelSettings;
      if (LAYOUT_SETTINGS.includes(name) && changes[name] !== this.#settings[name]) isStale = true;
    }
    if (isStale) this.#layOut({ ...this.#settings, ...changes });
    Object.assign(this.#settings, changes);
    return this;
  }

  /** `context` is for a 2D batch. Returns false while the context is lost. */
  draw(
    options: { target?: RenderTarget | null; state?: DrawState } = NO_OPTIONS,
    context?: LabelContext,
  ): boolean {
    this.assertUsable();
    if (!context) checkDrawOptions(this.label, options, ["target", "state"]);
    const { font } = this;
    const values = this.#values;
    const settings = this.#settings;
    const { position = ZEROS, matrix = IDENTITY, outlineWidth = 0 } = settings;
    for (let i = 0; i < 3; i++) values.anchor[i] = position[i] ?? 0;
    values.offset = settings.offset ?? ZEROS;
    values.matrix.copy(context?.matrix ?? IDENTITY).multiply(matrix);
    values.pictureTransform = context?.pictureTransform ?? pictureSpace.uniforms!.pictureTransform!;
    values.cutoff = context?.cutoff ?? 0;
    this.#oneDraw.target = options.target;
    this.#oneDraw.state = options.state;
    // Every outline goes first, or one would cover the letter before it.
    if (outlineWidth > 0 && font.field !== "bitmap") {
      const edge = Math.max(FAINTEST_EDGE, 0.5 - outlineWidth / this.layout.scale / font.range);
      this.#paint(settings.outlineColor ?? "black", edge, context);
    }
    this.#paint(settings.color ?? "white", 0.5, context);
    return !this.isDisposed;
  }

  #layOut(settings: LabelSettings): void {
    this.layout = layoutText(this.font, String(settings.text ?? ""), settings, this.label);
    const { attributes, runs } = labelMesh(this.layout);
    this.#runs = runs;
    if (runs.length > 0) this.#model.setAttributes(attributes);
  }

  #paint(color: Color, edge: number, context: LabelContext | undefined): void {
    const values = this.#values;
    const oneDraw = this.#oneDraw;
    const model = this.#model;
    const ink = toRgba(color, values.ink);
    const alpha = ink[3]! * (this.#settings.opacity ?? 1);
    for (let i = 0; i < 4; i++) ink[i] = (i < 3 ? ink[i]! : 1) * alpha * (context?.tint[i] ?? 1);
    values.edge = edge;
    for (const { page, first, count } of this.#runs) {
      values.page = this.font.pages[page] ?? null;
      oneDraw.first = first;
      oneDraw.count = count;
      model.setUniforms(values).draw(oneDraw);
    }
  }
}
