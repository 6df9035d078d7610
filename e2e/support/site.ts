import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { solidPng } from "./media.ts";

/** Another site, on loopback. Only `/open.png` may be read by other origins. */
export async function startSite() {
  const requests: string[] = [];
  const png = solidPng("blue");
  const server = createServer((request, response) => {
    requests.push(request.url!);
    if (request.url === "/open.png") response.setHeader("Access-Control-Allow-Origin", "*");
    response.writeHead(200, { "Content-Type": "image/png" }).end(png);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return { host: `127.0.0.1:${(server.address() as AddressInfo).port}`, requests, server };
}
