// Before its first hook fires, a CLI may stop at a dialog. Only the screen shows that. NBS reports it, and
// answers only the folder-trust dialog, and only with `trust-folders` set.
import { setTimeout as pause } from "node:timers/promises";
import { changes } from "@nbs/core";
import { readScreen, readSession } from "nbs-ts";
import { type AgentId, agentPath } from "../agent-id.ts";
import type { LaunchRecord } from "../launch-record.ts";
import { findRuntime } from "../runtimes/registry.ts";
import { readState, type StateChange, updateState } from "../state.ts";
import { answerTrustDialog } from "./trust-dialog.ts";

const DRAW_MS = 400;

export async function watchStartup(
  agent: AgentId,
  { session, runtime: name, trust_folders }: LaunchRecord,
): Promise<void> {
  const runtime = findRuntime(name);
  if (!runtime.startupDialog) return;
  await pause(DRAW_MS);
  const logPath = readSession(session)?.logPath;
  const paths = [agentPath(agent), ...(logPath ? [logPath] : [])];
  const filter = (file: string): boolean => file.endsWith(".log") || file === "state.json";
  let mayTrust = trust_folders;
  for await (const _ of changes({ paths, filter, recheckMs: 30_000 })) {
    if (readState(agent)?.source === "hook") return;
    let screen = await readScreen(session);
    if (mayTrust && runtime.trustKey?.(screen) !== undefined) {
      mayTrust = false;
      await answerTrustDialog(session, runtime);
      screen = await readScreen(session);
    }
    const reason = runtime.startupDialog(screen);
    const change: StateChange = reason ? { state: "blocked", reason } : { state: "starting" };
    await updateState(agent, session, "screen", () => change);
    await pause(DRAW_MS);
  }
}
