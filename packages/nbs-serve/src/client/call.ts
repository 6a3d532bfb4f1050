import type * as z from "zod";
import { type Reply, ROUTES, type RouteInput, type RouteName } from "../api/routes.ts";
import { authHeaders, pathPart, type Server, serverAddress, withQuery } from "./address.ts";
import { requestJson } from "./request.ts";

export type CallInput<R extends RouteName> = Partial<RouteInput<R>> & { timeoutMs?: number; signal?: AbortSignal };

/** Asks one route, and checks the reply against its schema. It throws `DirectConnectError`. */
export async function call<R extends RouteName>(server: Server, route: R, input: CallInput<R> = {}): Promise<Reply<R>> {
  const { param = "", query, body, timeoutMs, signal } = input;
  const [method = "", pattern = ""] = route.split(" ");
  const serverUrl = serverAddress(server.serverUrl);
  const url = withQuery(serverUrl + pattern.replace(/:\w+/, () => pathPart(param)), query);
  const schema: z.ZodType = ROUTES[route].reply;
  const request = { serverUrl, method, url, headers: authHeaders(server.authToken), body, timeoutMs, signal };
  return (await requestJson(request, schema)) as Reply<R>;
}
