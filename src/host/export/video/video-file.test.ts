import { expect, test } from "vitest";
import { formatOf } from "../../../design/output/formats.ts";
import { MemorySink } from "../files/memory-sink.ts";
import { LateSound } from "../sound/export-sound.ts";
import type { ExportSound } from "../sound/export-sound.ts";
import { VideoFile } from "./video-file.ts";

test("a sound that begins after the file was begun without one is not lost", async () => {
  const sound = { isHeard: false } as ExportSound;
  const file = new VideoFile({
    format: formatOf("webm"),
    frameRate: 30,
    quality: "high",
    totalFrames: () => 3,
    codec: "av1",
    codecName: "av01.0.01M.08",
    size: { width: 16, height: 16 },
    sound,
    sink: new MemorySink(),
    notify: () => {},
  });
  const write = (frame: number, bytes: number) =>
    file.write([{ data: new Uint8Array(bytes), isKey: frame === 0, frame }]);
  await write(0, 17 * 1024 * 1024);
  sound.isHeard = true;
  await expect(write(1, 10)).rejects.toEqual(new LateSound(3));
});
