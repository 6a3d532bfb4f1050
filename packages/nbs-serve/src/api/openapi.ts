// The OpenAPI document. It is made from the schemas that check the requests and replies, so it cannot differ from them.
import { VERSION } from "@nbs/core";
import * as z from "zod";
import { FeedFrame, SessionCommand, SessionFrame } from "./frames.ts";
import { Failure } from "./replies.ts";
import { ROUTES, type Route } from "./routes.ts";

type Json = Record<string, unknown>;

/** As input, a reply's schema stays open to fields that a later version adds. */
function schemaOf(schema: z.ZodType): Json {
  const { $schema: _, ...rest } = z.toJSONSchema(schema, { io: "input" });
  return rest;
}

const named = (name: string): Json => ({ $ref: `#/components/schemas/${name}` });
const jsonContent = (schema: Json): Json => ({ content: { "application/json": { schema } } });
const FAILURE: Json = { description: "A refusal or a failure", ...jsonContent(named("Failure")) };

function parameters(path: string, query: z.ZodObject | undefined): Json[] {
  const inPath = [...path.matchAll(/:(\w+)/g)].map(
    ([, name]): Json => ({ name, in: "path", required: true, schema: { type: "string" } }),
  );
  const inQuery = Object.entries<z.ZodType>(query?.shape ?? {}).map(([name, field]): Json => {
    const { description, ...schema } = schemaOf(field);
    return { name, in: "query", required: !field.safeParse(undefined).success, description, schema };
  });
  return [...inPath, ...inQuery];
}

function operation(path: string, { summary, query, body, reply }: Route): Json {
  return {
    summary,
    parameters: parameters(path, query),
    requestBody: body && { required: true, ...jsonContent(schemaOf(body)) },
    responses: { 200: { description: "Done", ...jsonContent(schemaOf(reply)) }, default: FAILURE },
  };
}

/** OpenAPI has no words for frames, so an extension names their schemas. */
function socket(path: string, summary: string, query: readonly string[], frames: Json): Json {
  const fields = z.object(Object.fromEntries(query.map((name) => [name, z.string().optional()])));
  return {
    summary,
    parameters: parameters(path, fields),
    responses: { 101: { description: "A WebSocket, with one JSON object to a text frame" }, default: FAILURE },
    "x-frames": frames,
  };
}

export function openApiDocument(): Json {
  const paths: Record<string, Json> = {};
  const add = (method: string, path: string, described: Json): void => {
    const template = path.replace(/:(\w+)/g, "{$1}");
    paths[template] = { ...paths[template], [method.toLowerCase()]: described };
  };
  for (const [name, route] of Object.entries<Route>(ROUTES)) {
    const [method = "", path = ""] = name.split(" ");
    add(method, path, operation(path, route));
  }
  const [session, feed] = ["/sessions/:id/ws", "/feed"];
  const sessionFrames = { server: named("SessionFrame"), client: named("SessionCommand") };
  add("GET", session, socket(session, "An agent's terminal, state and approvals", ["last_id", "view"], sessionFrames));
  const feedFrames = { server: named("FeedFrame") };
  add("GET", feed, socket(feed, "A chat, the team and its stories", ["chat", "identity", "after_id"], feedFrames));

  const schemas = Object.entries({ Failure, SessionFrame, SessionCommand, FeedFrame });
  return {
    openapi: "3.1.0",
    info: { title: "nbs-serve", version: VERSION },
    security: [{ token: [] }],
    paths,
    components: {
      securitySchemes: { token: { type: "http", scheme: "bearer" } },
      schemas: Object.fromEntries(schemas.map(([name, schema]) => [name, schemaOf(schema)])),
    },
  };
}
