import { expect, test } from "vitest";
import { CHUNK_BYTES } from "./appender.ts";
import { ZipWriter } from "./zip-writer.ts";

test.for([1, 5])("a full disk reaches the writer of %i files", async (count) => {
  const zip = new ZipWriter({ write: () => Promise.reject(new Error("no space")) });
  const write = async () => {
    for (let index = 0; index < count; index++)
      await zip.add(`${index}`, new Uint8Array(CHUNK_BYTES));
    await zip.finish();
  };
  await expect(write()).rejects.toThrow("no space");
});
