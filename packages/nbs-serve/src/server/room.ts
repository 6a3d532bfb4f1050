import { ensureStateFolders, statePath, withLock } from "@nbs/core";
import { agentSession, listAgentHandles } from "nbs-agent";
import type { ServerContext } from "./context.ts";
import { HttpError } from "./errors.ts";
import { READY_MS } from "./limits.ts";

function checkRoom({ root, maxSessions }: ServerContext): void {
  const live = listAgentHandles(root).filter((handle) => agentSession({ root, handle })?.alive).length;
  if (live < maxSessions) return;
  throw new HttpError(429, `The limit on running agents is ${maxSessions}. Stop one, or raise --max-sessions.`);
}

/** Starts an agent if there is room for it. The lock keeps the count true, also across servers. */
export function withRoom<T>(context: ServerContext, start: () => Promise<T>): Promise<T> {
  ensureStateFolders(context.root);
  const counted = (): Promise<T> => {
    checkRoom(context);
    return start();
  };
  return withLock(statePath(context.root, "serve.lock"), counted, { timeoutMs: READY_MS });
}
