import { expect } from "playwright/test";
import type { Page } from "playwright/test";
import { readMark } from "./designs.ts";
import { decodePng } from "./media.ts";
import type { Picture } from "./media.ts";

/** The studio in a page, by the accessible names that users may rely on. */
export class Studio {
  readonly page: Page;
  readonly url: string;

  constructor(page: Page, url: string) {
    this.page = page;
    this.url = url;
  }

  get preview() {
    return this.page.getByTitle("Design preview");
  }

  get timeline() {
    return this.page.getByRole("slider", { name: "Timeline", exact: true });
  }

  get frameField() {
    return this.page.getByLabel("Frame", { exact: true });
  }

  get alerts() {
    return this.page.getByRole("alert");
  }

  button(name: string) {
    return this.page.getByRole("button", { name, exact: true });
  }

  async goto(design: string) {
    await this.page.goto(`${this.url}#/${encodeURIComponent(design)}`);
  }

  /** Opens a design and waits for its first picture. */
  async open(design: string) {
    await this.goto(design);
    await this.showsFrame(/\d/);
  }

  async showsFrame(frame: number | RegExp) {
    const expected = typeof frame === "number" ? String(frame) : frame;
    await expect(this.page.locator("[data-shown-frame]")).toHaveAttribute(
      "data-shown-frame",
      expected,
    );
  }

  /** Types a frame into the Frame field, and waits for its picture. */
  async seek(frame: number) {
    await this.frameField.fill(String(frame));
    await this.frameField.press("Enter");
    await this.frameField.blur();
    await this.showsFrame(frame);
  }

  /** The pixels of a canvas design's preview, at their real size. */
  async picture(): Promise<Picture> {
    const canvas = this.preview.contentFrame().locator("framewright-display > canvas");
    const url = await canvas.evaluate((shown: HTMLCanvasElement) => shown.toDataURL());
    return decodePng(Buffer.from(url.split(",")[1]!, "base64"));
  }

  async mark(row = 0) {
    return readMark(await this.picture(), row);
  }

  /** Does `action`, and returns the path and name of the download that follows. */
  async download(action: () => Promise<unknown>) {
    const [download] = await Promise.all([
      this.page.waitForEvent("download", { timeout: 100_000 }),
      action(),
    ]);
    return { path: await download.path(), name: download.suggestedFilename() };
  }

  record() {
    return this.download(() => this.button("Record").click());
  }
}
