// Posts what it is sent, and answers with null or with why that failed.
export interface Upload {
  url: string;
  body: Uint8Array<ArrayBuffer>;
}

/**
 * The collector does not count a request's copy of its body, and would let some sixty build up. It
 * does count a buffer, which takes no memory while nobody touches it.
 */
const BALLAST_BYTES = 8 * 1024 * 1024;

async function post({ url, body }: Upload): Promise<string | null> {
  const response = await fetch(url, { method: "POST", body });
  Object.assign(response, { ballast: new ArrayBuffer(BALLAST_BYTES) });
  return response.ok ? null : response.text();
}

addEventListener("connect", (event) => {
  (event as MessageEvent).ports[0]!.onmessage = async ({ data, ports }: MessageEvent<Upload>) => {
    ports[0]!.postMessage(await post(data).catch((error: Error) => error.message));
  };
});
