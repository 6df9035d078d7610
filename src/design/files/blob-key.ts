const keys = new WeakMap<Blob, Promise<string>>();

/** Two lanes of 32 bits. `crypto.subtle` is absent where the studio is served without https. */
async function hash(file: Blob): Promise<string> {
  const buffer = await file.arrayBuffer();
  const words = new Int32Array(buffer, 0, buffer.byteLength >> 2);
  let [first, second] = [1, 2];
  for (let at = 0; at < words.length; at++) {
    first = Math.imul(first ^ words[at]!, 0x9e3779b1);
    first ^= first >>> 15;
    second = Math.imul(second + words[at]!, 0x85ebca6b);
    second ^= second >>> 13;
  }
  return [buffer.byteLength, first, second, ...new Uint8Array(buffer, words.byteLength)].join();
}

/** Equal for equal bytes. A Blob is read once. It is no defence against a collision made on purpose. */
export function keyOf(file: Blob): Promise<string> {
  if (!keys.has(file)) keys.set(file, hash(file));
  return keys.get(file)!;
}
