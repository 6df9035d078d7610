import { startCli } from "../support/cli.ts";

/** Runs `framewright serve` on a free port of loopback. */
export async function startServe(root: string, flags: string[] = [], token = "") {
  const started = startCli(["serve", root, "--port", "0", ...flags], {
    env: { FRAMEWRIGHT_TOKEN: token },
  });
  const { child, output, result } = started;
  const url = await new Promise<string>((resolve, reject) => {
    const look = () => {
      const printed = /server: (http:\S+)\/\s/.exec(output.stdout)?.[1];
      if (!printed) return;
      child.stdout.off("data", look);
      resolve(printed);
    };
    child.stdout.on("data", look);
    void result.then(({ stderr }) => reject(new Error(`framewright serve ended: ${stderr}`)));
  });
  return {
    ...started,
    url,
    get: (path: string, init?: RequestInit) => fetch(url + path, init),
    post: (path: string, look: unknown, init?: RequestInit) =>
      fetch(url + path, { method: "POST", body: JSON.stringify(look), ...init }),
    async stop() {
      child.kill("SIGTERM");
      await result;
    },
  };
}

export type Served = Awaited<ReturnType<typeof startServe>>;
