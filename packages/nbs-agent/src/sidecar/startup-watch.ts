// Before its first hook fires, a CLI may stop at a dialog. Only the screen shows that. NBS reports it
// and never answers it.
import { setTimeout as pause } from "node:timers/promises";
import { changes } from "@nbs/core";
import { readScreen, readSession } from "nbs-ts";
import { type AgentId, agentPath } from "../agent-id.ts";
import type { Runtime } from "../runtimes/runtime.ts";
import { type LiveState, readState, type StateChange, updateState } from "../state.ts";

const DRAW_MS = 400;

const hasStarted = (state: LiveState | undefined): boolean => state === "idle" || state === "working";

export async function watchStartup(agent: AgentId, session: string, runtime: Runtime): Promise<void> {
  if (!runtime.startupDialog) return;
  await pause(DRAW_MS);
  const logPath = readSession(session)?.logPath;
  const paths = [agentPath(agent), ...(logPath ? [logPath] : [])];
  const filter = (name: string): boolean => name.endsWith(".log") || name === "state.json";
  for await (const _ of changes({ paths, filter, recheckMs: 30_000 })) {
    if (hasStarted(readState(agent)?.state)) return;
    const reason = runtime.startupDialog(await readScreen(session));
    const change: StateChange = reason ? { state: "blocked", reason } : { state: "starting" };
    await updateState(agent, session, (current) => (hasStarted(current) ? undefined : change));
    await pause(DRAW_MS);
  }
}
