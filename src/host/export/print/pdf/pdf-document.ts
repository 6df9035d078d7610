import type { Item, Shape } from "../../../../design/drawing/drawing.ts";
import type { Rect } from "../../../../design/drawing/matrix.ts";
import type { Color } from "../../../../design/drawing/paint.ts";
import { rectPath } from "../../../../design/drawing/path.ts";
import type { PageLayout } from "../../../../design/print/page-layout.ts";
import type { TextMode } from "../../../../design/print/print-options.ts";
import type { Sink } from "../../files/sink.ts";
import { pictureMatrix } from "../page.ts";
import type { Page } from "../page.ts";
import { decimals, Space } from "../space.ts";
import type { Press } from "./cmyk.ts";
import { boxOf, Content } from "./content.ts";
import { RGB } from "./inks.ts";
import { Painter } from "./painter.ts";
import { link, PdfFile, textString } from "./pdf-file.ts";
import type { Ref } from "./pdf-file.ts";
import { PdfFonts } from "./pdf-fonts.ts";
import { PdfImages } from "./pdf-images.ts";

export interface PdfOptions {
  title: string;
  text: TextMode;
  press: Press | null;
  background: Color | null;
}

/** On every plate. */
const REGISTRATION =
  "[/Separation/All/DeviceCMYK<</FunctionType 2/Domain[0 1]/N 1/C0[0 0 0 0]/C1[1 1 1 1]>>]";

/** Writes each page as it comes, and keeps nothing of it but its glyphs. */
export class PdfDocument {
  readonly #options: PdfOptions;
  readonly #file: PdfFile;
  readonly #images: PdfImages;
  readonly #fonts: PdfFonts | null;
  readonly #tree: Ref;
  readonly #pages: Ref[] = [];

  constructor(sink: Sink, options: PdfOptions) {
    this.#options = options;
    this.#file = new PdfFile(sink);
    this.#images = new PdfImages(this.#file);
    this.#fonts = options.text === "live" ? new PdfFonts(this.#file) : null;
    this.#tree = this.#file.reserve();
  }

  async addPage(page: Page): Promise<void> {
    const file = this.#file;
    const { layout } = page;
    const inks = this.#options.press?.inks ?? RGB;
    // The boxes are centred, so they are the same with y up.
    const content = new Content(new Space(layout.bleed, 1));
    const stock = { file, images: this.#images, fonts: this.#fonts, page, tiles: new Map() };
    new Painter(stock, content, inks).draw({
      kind: "group",
      transform: [1, 0, 0, -1, 0, layout.height],
      clip: { path: rectPath(layout.bleed) },
      items: this.#artworkOf(page),
    });
    this.#drawMarks(content, layout);
    const sheet: Rect = { ...layout, x: 0, y: 0 };
    const boxes = `/MediaBox${boxOf(sheet)}/BleedBox${boxOf(layout.bleed)}/TrimBox${boxOf(layout.trim)}`;
    const stream = file.addStream("", content.take());
    this.#pages.push(
      file.add(
        `<</Type/Page/Parent ${link(this.#tree)}${boxes}/Group<</S/Transparency/CS/${inks.space}>>${content.resources}/Contents ${link(stream)}>>`,
      ),
    );
    await file.flush();
  }

  async finish(): Promise<void> {
    const file = this.#file;
    const pages = this.#pages;
    this.#fonts?.finish();
    file.add(
      `<</Type/Pages/Count ${pages.length}/Kids[${pages.map(link).join(" ")}]>>`,
      this.#tree,
    );
    const catalog = file.add(
      `<</Type/Catalog/Pages ${link(this.#tree)}/ViewerPreferences<</PrintScaling/None>>${this.#outputIntent()}>>`,
    );
    const info = file.add(`<</Title${textString(this.#options.title)}/Producer(Framewright)>>`);
    await file.finish(`/Root ${link(catalog)}/Info ${link(info)}`);
  }

  #artworkOf(page: Page): Item[] {
    const { background } = this.#options;
    const { items } = page.drawing;
    const picture: Item = {
      kind: "group",
      transform: pictureMatrix(page),
      isIsolated: true,
      items,
    };
    if (background === null) return [picture];
    const behind: Shape = { kind: "shape", path: rectPath(page.layout.bleed), fill: background };
    return [behind, picture];
  }

  #drawMarks(content: Content, { marks }: PageLayout): void {
    if (marks.length === 0) return;
    const registration = this.#options.press && this.#file.share(REGISTRATION);
    content.write(registration ? `${content.name("ColorSpace", registration)} CS 1 SCN` : "0 G");
    // As lines, which readers never draw thinner than a pixel.
    for (const { x, y, width, height } of marks) {
      const ends =
        width < height
          ? [x + width / 2, y, x + width / 2, y + height]
          : [x, y + height / 2, x + width, y + height / 2];
      content.write(
        `${Math.min(width, height)} w ${decimals(ends.slice(0, 2))} m ${decimals(ends.slice(2))} l S`,
      );
    }
  }

  #outputIntent(): string {
    const { press } = this.#options;
    if (!press) return "";
    const profile = this.#file.addStream("/N 4", [press.profile]);
    const name = textString(press.description);
    return `/OutputIntents[<</Type/OutputIntent/S/GTS_PDFX/OutputConditionIdentifier${name}/Info${name}/DestOutputProfile ${link(profile)}>>]`;
  }
}
