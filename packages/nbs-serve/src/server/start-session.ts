import { realpathSync } from "node:fs";
import { resolve, sep } from "node:path";
import { checkSize, ensureStateFolders, isFolder, randomHex, statePath, UsageError } from "@nbs/core";
import {
  type AgentId,
  type AgentPlan,
  checkAgentHandle,
  ensureProjectChat,
  isWorker,
  LEAD_HANDLE,
  lastWords,
  planAgent,
  rememberedChoice,
  startAgent,
  waitUntilStarted,
} from "nbs-agent";
import { createBus } from "nbs-bus";
import type { RouteInput } from "../api/routes.ts";
import type { ServerContext } from "./context.ts";
import { blameBody, HttpError } from "./errors.ts";
import { READY_MS } from "./limits.ts";
import { withRoom } from "./room.ts";

type SessionRequest = RouteInput<"POST /sessions">["body"];

/** One error for every failure, so that it shows nothing of what lies outside. */
function folderInside(root: string, cwd: string): string {
  const refusal = new UsageError(`cwd is not a folder inside ${root}. Name one that is, or use "." for the root.`);
  let real: string;
  try {
    real = realpathSync.native(resolve(root, cwd));
  } catch {
    throw refusal;
  }
  if (!`${real}${sep}`.startsWith(root.endsWith(sep) ? root : root + sep) || !isFolder(real)) throw refusal;
  return real;
}

async function planFor(agent: AgentId, { runtime, role, mode }: SessionRequest): Promise<AgentPlan> {
  const chosen = rememberedChoice(agent, { runtime, role, mode });
  const choice = {
    root: agent.root,
    ...chosen,
    role: chosen.role ?? (agent.handle === LEAD_HANDLE ? "lead" : undefined),
  };
  const usual = await planAgent({ ...choice, mode: undefined }).catch(blameBody);
  if (usual.mode === "ask" && mode === "yolo") {
    throw new HttpError(403, "The settings or the role say mode: ask, which a request cannot loosen. Leave mode out.");
  }
  const isAsUsual = chosen.mode === undefined || (usual.mode === "ask" && chosen.mode === "yolo");
  return isAsUsual ? usual : planAgent(choice);
}

/** Returns once the agent is ready or blocked, with what the user should be told of it. */
export async function startSession(
  context: ServerContext,
  request: SessionRequest,
): Promise<{ handle: string; cwd: string; notes: string[] }> {
  const { root } = context;
  const handle = request.handle ?? `agent-${randomHex(6)}`;
  const [agent, prompt] = [{ root, handle }, request.prompt || undefined];
  const cwd = folderInside(root, request.cwd);
  checkAgentHandle(handle);
  checkSize(prompt ?? "", "prompt");
  if (isWorker(agent)) throw new HttpError(409, `'${handle}' is a worker's name. Choose another.`);
  const plan = await planFor(agent, request);
  const { session } = await withRoom(context, async () => {
    ensureStateFolders(root, "workers");
    createBus(statePath(root, "events"));
    await ensureProjectChat(root);
    return startAgent({ ...agent, plan, cwd, prompt });
  });

  const { state, reason, ending } = await waitUntilStarted(agent, READY_MS);
  if (ending === "stopped") throw new HttpError(409, `'${handle}' was stopped as it started.`);
  if (state === "dead" && plan.runtime.hooks) {
    throw new HttpError(500, `'${handle}' ended as it started.${await lastWords(session)}`);
  }
  const notes = plan.notes.map(([label, text]) => `${label}: ${text}`);
  if (state === "blocked") notes.push(`Blocked: ${reason}`);
  if (state === "starting") notes.push(`Not ready after ${READY_MS / 1000} s. It goes on starting.`);
  if (state === "dead") notes.push("It has already ended.");
  return { handle, cwd, notes };
}
