// Processes that have outlived their session's holder. They are only found here, never signalled.
import { isRunning, pathExists, processTable } from "@nbs/core";
import { sessionFolder } from "./folder.ts";
import { MARKER } from "./marker.ts";
import { readSessionRecord } from "./record.ts";
import { namesCompletionLog, type SessionInfo } from "./session.ts";

export interface Orphans {
  handle: string;
  /** Absent where its folder has been removed. */
  session?: SessionInfo;
  pids: number[];
}

/** Each marked process, by its marker. */
function markedProcesses(): Map<string, number[]> {
  const table = processTable();
  const marked = new Map<string, number[]>();
  for (const { pid } of table.entries()) {
    const marker = table.variable(pid, MARKER);
    if (marker !== undefined) marked.set(marker, [...(marked.get(marker) ?? []), pid]);
  }
  return marked;
}

export function findOrphans(sessions: readonly SessionInfo[]): Orphans[] {
  const marked = markedProcesses();
  const ofKnown = sessions.flatMap((session): Orphans | [] => {
    const record = readSessionRecord(sessionFolder(session.handle));
    if (!record || (session.alive && isRunning(record.holder))) return [];
    const recorded = [record.leader ?? [], record.survivors ?? []].flat().filter(isRunning);
    const pids = [...recorded.map(({ pid }) => pid), ...(marked.get(record.marker) ?? [])];
    return { handle: session.handle, session, pids: [...new Set(pids)] };
  });
  const ofRemoved = [...marked].flatMap(([marker, pids]): Orphans | [] => {
    const handle = /^([0-9a-f]{8})-/.exec(marker)?.[1];
    if (handle === undefined || pathExists(sessionFolder(handle))) return [];
    // The marker alone could be that of a session under another home folder.
    return { handle, pids: pids.filter((pid) => namesCompletionLog(pid, sessionFolder(handle))) };
  });
  return [...ofKnown, ...ofRemoved].filter(({ pids }) => pids.length > 0);
}
