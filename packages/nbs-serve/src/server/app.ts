// The router. What reaches it has passed the gate.
import type { HttpBindings } from "@hono/node-server";
import { type Context, Hono } from "hono";
import { bodyLimit } from "hono/body-limit";
import { ROUTES, type Route, type RouteName } from "../api/routes.ts";
import type { ServerContext } from "./context.ts";
import { HttpError, toHttpError } from "./errors.ts";
import { checkName, readBody, readQuery } from "./input.ts";
import { MAX_BODY_BYTES } from "./limits.ts";
import { HANDLERS } from "./routes/index.ts";

type Env = { Bindings: HttpBindings };

function refuseLargeBody(): never {
  throw new HttpError(413, `The body is over ${MAX_BODY_BYTES / 1024 / 1024} MiB. Send less.`);
}

async function respond(context: ServerContext, name: RouteName, exchange: Context<Env>): Promise<Response> {
  const route: Route = ROUTES[name];
  const { req, env } = exchange;
  const [param] = Object.values<string>(req.param());
  const input = {
    param: param && checkName(param),
    query: route.query && readQuery(route.query, req.url),
    body: route.body && readBody(route.body, await req.arrayBuffer()),
  };
  // The route's own schemas have just checked the input, which the types cannot follow.
  const result = await HANDLERS[name](context, input as never, env.incoming);
  // Parsing drops whatever the API does not promise.
  return exchange.json(route.reply.parse(result));
}

export function createApp(context: ServerContext): Hono<Env> {
  const app = new Hono<Env>();
  app.use(async ({ req }, next): Promise<void> => {
    // `bodyLimit` does not look at a GET.
    if (Number(req.header("content-length")) > MAX_BODY_BYTES) refuseLargeBody();
    await next();
  });
  app.use(bodyLimit({ maxSize: MAX_BODY_BYTES, onError: refuseLargeBody }));

  const methods = new Map<string, string[]>([["/openapi.json", ["GET"]]]);
  app.get("/openapi.json", async ({ json }) => json((await import("../api/openapi.ts")).openApiDocument()));
  for (const name of Object.keys(ROUTES) as RouteName[]) {
    const [method = "", path = ""] = name.split(" ");
    methods.set(path, [...(methods.get(path) ?? []), method]);
    app.on(method, path, (exchange) => respond(context, name, exchange));
  }
  for (const [path, allowed] of methods) {
    app.all(path, ({ req }): never => {
      const allow = allowed.join(", ");
      throw new HttpError(405, `${path} does not take ${req.method}. Use ${allow}.`, { allow });
    });
  }

  app.notFound(({ json }) => json({ error: "There is no such route. See /openapi.json." }, 404));
  app.onError((error, { json, env }): Response => {
    // A client that hangs up halfway through its body is no fault of the server's.
    if (env.incoming.errored) return json({ error: "The request was cut short. Send it again." }, 400);
    const { status, message, headers } = toHttpError(error);
    return json({ error: message }, status, headers);
  });
  return app;
}
