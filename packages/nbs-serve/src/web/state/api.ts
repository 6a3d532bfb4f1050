import type { Reply, RouteInput, RouteName } from "../../api/routes.ts";

const PATIENCE_MS = 60_000;

export class RefusedError extends Error {}

export class Api {
  constructor(
    private readonly key: string,
    private readonly onRefused: () => void = (): void => {},
  ) {}

  async call<R extends RouteName>(route: R, { param, query, body }: Partial<RouteInput<R>> = {}): Promise<Reply<R>> {
    const [method, path = ""] = route.split(" ");
    const response = await fetch(address(path.replace(/:\w+/, encodeURIComponent(param ?? "")), query ?? {}), {
      method,
      headers: { Authorization: `Bearer ${this.key}`, ...(body && { "Content-Type": "application/json" }) },
      body: body && JSON.stringify(body),
      cache: "no-store",
      signal: AbortSignal.timeout(PATIENCE_MS),
    }).catch((cause: unknown) => {
      throw new Error("The server does not answer.", { cause });
    });
    const reply = await response.json().catch(() => undefined);
    if (response.ok && reply) return reply;
    const reason: string = reply?.error ?? `The server's answer (${response.status}) cannot be read.`;
    if (response.status !== 401) throw new Error(reason);
    this.onRefused();
    throw new RefusedError(reason);
  }

  socket(path: string, query: object): WebSocket {
    return new WebSocket(address(path, query).replace(/^http/, "ws"), ["nbs", `bearer.${this.key}`]);
  }
}

function address(path: string, query: object): string {
  const url = new URL(`.${path}`, location.href);
  for (const [name, value] of Object.entries(query)) if (value !== undefined) url.searchParams.set(name, value);
  return url.href;
}
