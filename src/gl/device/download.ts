/** Rejects with a reason that reads after "could not load …: ". */
export async function download(url: string | URL): Promise<Blob> {
  const response = await fetch(url).catch(() => {
    throw new Error("the request failed. Check the address, and that its server allows CORS");
  });
  if (!response.ok) throw new Error(`the server answered ${response.status}. Check the address`);
  return response.blob();
}

/** UTF-8, or UTF-16 with a byte-order mark, as Windows editors save it. */
export async function downloadText(where: string, url: string | URL): Promise<string> {
  const blob = await download(url).catch((cause: Error) => {
    throw new Error(`${where}: could not load the file: ${cause.message}.`, { cause });
  });
  const bytes = new Uint8Array(await blob.arrayBuffer());
  const encoding = { 0xff: "utf-16le", 0xfe: "utf-16be" }[bytes[0] ?? 0];
  return new TextDecoder(encoding).decode(bytes);
}
