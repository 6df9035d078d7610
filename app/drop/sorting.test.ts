import { expect, test } from "vitest";
import { readClipboard } from "./pasted.ts";
import { sortOf } from "./sort-file.ts";

const bytes = (text: string) => Buffer.from(text, "latin1");

test.each([
  ["photo.csv", "\x89PNG\r\n", "picture"],
  ["logo", '<?xml version="1.0"?><svg xmlns="x"/>', "picture"],
  ["IMG_1.HEIC", "\0\0\0\x18ftypheic", "picture"],
  ["download", "wOF2", "font"],
  ["take", "RIFF\0\0\0\0WAVE", "sound"],
  ["song.mp4", "\0\0\0\x18ftypM4A ", "sound"],
  ["song.m4a", "\0\0\0\x18ftypisom", "sound"],
  ["beat.MP3", "\xFF\xFB\x90", "sound"],
  ["clip", "\0\0\0\x18ftypisom", "video"],
  ["guests.xlsx", "PK\x03\x04", "table"],
  ["rows.json", '[{ "design": "a", "version": 1 }]', "table"],
  ["rows.json", '{ "rows": [{ "design": "a" }] }', "table"],
  ["poster (1).json", '\xEF\xBB\xBF{\n  "version": 2,\n  "design": "poster"', "look"],
  ["sorted.json", '{ "inputs": { "a": 1 }, "design": "poster" }', "look"],
  ["cut.look.json", "{", "look"],
  ["brief.pdf", "%PDF-1.7", null],
])("%s, holding %j, is sorted as %s", async (name, content, sort) => {
  expect(await sortOf(new File([bytes(content)], name))).toBe(sort);
});

function pasted(text: string, html = "", files: File[] = []) {
  const getData = (type: string) => (type === "text/html" ? html : text);
  const found = readClipboard({ files: files as unknown as FileList, getData });
  return found && ("hash" in found ? found.hash : found.files.map(({ name }) => name).join());
}

test("the clipboard gives cells, markup, a look, a link or its files, and no other text", () => {
  const picture = [new File([], "image.png")];
  expect(pasted("a\tb\r\n1\t2\r\n", "<table>", picture)).toBe("Pasted cells.tsv");
  expect(pasted("name\nAnn\n", "<table border=0>", picture)).toBe("Pasted cells.tsv");
  expect(pasted("image.png", "", picture)).toBe("image.png");
  expect(pasted('<svg width="1">\n\t<g/>\n</svg>')).toBe("Pasted picture.svg");
  expect(pasted('{\n\t"version": 2\n}')).toBe("Pasted.json");
  expect(pasted("https://studio.example/#/loop?look=abc")).toBe("#/loop?look=abc");
  expect(pasted("https://studio.example/#/loop")).toBeNull();
  expect(pasted("Two lines\nof prose")).toBeNull();
});
