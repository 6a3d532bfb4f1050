// Ending the project's relay, however it was started. It is here so that the tools below nbs-relay can do it.
import { endProcesses, type ProcessIdentity, pathExists, removeFile, statePath, withLock } from "@nbs/core";
import { killSession, listSessions, type SessionInfo } from "nbs-ts";
import { liveRelay, relayRecordPath } from "./relay-record.ts";

/** Enough to save positions and take leave. */
const GRACE_MS = 20_000;
/** A start holds the lock until the relay has connected. */
const LOCK_MS = 120_000;

export function relaySessions(root: string): SessionInfo[] {
  const isRelay = ({ name = "", command }: SessionInfo): boolean =>
    name.startsWith("nbs-relay-") && /nbs-relay\.js'? '?run\b/.test(command);
  return listSessions().filter((session) => session.root === root && isRelay(session));
}

/** Says whether one was running. */
export async function stopRelay(root: string): Promise<boolean> {
  if (!pathExists(statePath(root, "relay"))) return false;
  const stop = async (): Promise<boolean> => {
    const running = (): ProcessIdentity[] => [liveRelay(root)?.process ?? []].flat();
    const wasRunning = running().length > 0;
    await endProcesses(running, GRACE_MS);
    for (const { handle } of relaySessions(root)) await killSession(handle);
    removeFile(relayRecordPath(root));
    return wasRunning;
  };
  return withLock(statePath(root, "relay", "start.lock"), stop, { timeoutMs: LOCK_MS });
}
