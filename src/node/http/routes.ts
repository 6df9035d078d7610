import type { HttpBindings } from "@hono/node-server";
import { Hono } from "hono";
import type { Context } from "hono";
import { FORMATS } from "../../design/output/formats.ts";
import { quote, suggest } from "../../design/problems/wording.ts";
import { toFramewrightError } from "../api/error.ts";
import type { ProjectFolder } from "../project/project.ts";
import { assertAllowed } from "./access.ts";
import { fileResponse } from "./file-response.ts";
import { HttpError, toHttpError } from "./http-error.ts";
import { assertDeclaredSize, LookBody } from "./look-body.ts";
import type { BodyLimits } from "./look-body.ts";
import { describeApi } from "./openapi.ts";
import { readQuery } from "./render-query.ts";
import type { Order, RenderService } from "./render-service.ts";

export interface RouteOptions {
  token: string | null;
  body: BodyLimits;
}

interface Env {
  /** `remark` adds to the request's line in the log. */
  Bindings: HttpBindings & { remark: (text: string) => void };
}

const ROUTES = "/designs, /health, /openapi.json and /render/<design>.<ending>";

function readFileName(name: string, folder: ProjectFolder): Pick<Order, "design" | "format"> {
  const [, design = name, ending = ""] = /^(.*)\.([^.]*)$/s.exec(name) ?? [];
  try {
    folder.entryOf(design);
  } catch (error) {
    throw new HttpError("not_found", toHttpError(error).message);
  }
  const format = FORMATS.find(({ id, alias }) => [id, alias].includes(ending.toLowerCase()));
  if (format) return { design, format };
  const endings = FORMATS.map(({ id }) => id);
  throw new HttpError(
    "not_found",
    `No format ends in ${quote(ending)}. ${suggest(ending, endings)}`,
  );
}

export function createRoutes(
  folder: ProjectFolder,
  service: RenderService,
  options: RouteOptions,
): Hono<Env> {
  const render = async ({ req, env }: Context<Env>): Promise<Response> => {
    const { incoming, outgoing, remark } = env;
    const over = new AbortController();
    outgoing.once("close", () => over.abort());
    const order = {
      ...readFileName(req.param("file")!, folder),
      options: readQuery(new URL(req.url).searchParams),
    };
    let body: LookBody | null = null;
    if (req.method === "POST") {
      assertDeclaredSize(incoming, options.body);
      if (incoming.headers.expect) outgoing.writeContinue();
      body = await LookBody.receive(incoming, service.scratch.path, options.body);
    }
    const { release, source, ...answer } = await service.render({ ...order, body }, over.signal);
    if (over.signal.aborted) release();
    else over.signal.addEventListener("abort", release);
    remark([source, ...answer.file.notices].join(": "));
    const response = await fileResponse(req.raw, { ...order, ...answer });
    response.headers.set("Framewright-Cache", source);
    return response;
  };

  const refuseMethod = (allowed: string) => (): never => {
    throw new HttpError("method_not_allowed", `Use one of ${allowed}.`, { Allow: allowed });
  };

  return (
    new Hono<Env>()
      // A load balancer has no token, and this tells it nothing else.
      .get("/health", async (context) => {
        await service.assertReady();
        return context.json({ ok: true }, 200, { "Cache-Control": "no-store" });
      })
      .use(({ req }, next) => {
        assertAllowed(req.raw, options.token);
        return next();
      })
      .get("/designs", async () => Response.json(await service.designs()))
      .get("/openapi.json", async () =>
        Response.json(describeApi(folder.info().name, await service.designs(), !!options.token)),
      )
      .on(["GET", "POST"], "/render/:file", render)
      .all("/render/:file", refuseMethod("GET, HEAD, POST"))
      .on("ALL", ["/health", "/designs", "/openapi.json"], refuseMethod("GET, HEAD"))
      .notFound(() => new HttpError("not_found", `The routes are ${ROUTES}.`).toResponse())
      .onError((error, { env }) => {
        if (!env.outgoing.closed) env.remark(toFramewrightError(error).message);
        return toHttpError(error).toResponse();
      })
  );
}
