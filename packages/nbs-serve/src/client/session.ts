import type { RouteInput } from "../api/routes.ts";
import { pathPart, type Server, serverAddress, socketUrl } from "./address.ts";
import { call } from "./call.ts";

export type DirectConnectOptions = Server & RouteInput<"POST /sessions">["body"] & { timeoutMs?: number };

export interface DirectConnectConfig extends Server {
  sessionId: string;
  wsUrl: string;
}

export interface DirectConnectSession {
  config: DirectConnectConfig;
  workDir: string | undefined;
  /** What the server has to say of the launch, such as that permissions are skipped. */
  notes?: string[];
}

/** The server waits up to two minutes for an agent to be ready. */
const START_MS = 150_000;

/** The token goes to this URL, so the server's word counts only if it leads to the same server. */
function trustedSocketUrl(serverUrl: string, sessionId: string, offered: string): string {
  const isSameServer = URL.canParse(offered) && new URL(offered).href.startsWith(socketUrl(serverUrl, "/"));
  return isSameServer ? offered : socketUrl(serverUrl, `/sessions/${pathPart(sessionId)}/ws`);
}

/** Starts an agent on a server. It throws `DirectConnectError`. */
export async function createDirectConnectSession(options: DirectConnectOptions): Promise<DirectConnectSession> {
  const { authToken, cwd, runtime, role, prompt, mode, handle, timeoutMs = START_MS } = options;
  const serverUrl = serverAddress(options.serverUrl);
  const body = { cwd, runtime, role, prompt, mode, handle };
  const reply = await call({ serverUrl, authToken }, "POST /sessions", { body, timeoutMs });
  const wsUrl = trustedSocketUrl(serverUrl, reply.session_id, reply.ws_url);
  const config = { serverUrl, sessionId: reply.session_id, wsUrl, authToken };
  return { config, workDir: reply.work_dir, notes: reply.notes };
}
