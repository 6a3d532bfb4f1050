// Nothing here has a fix: a process may be at work, and a session's folder holds its log.
import { statSync } from "node:fs";
import { dirname } from "node:path";
import { collectNotes, isFolder } from "@nbs/core";
import { agentStatus, isWorker, listAgentHandles } from "nbs-agent";
import { findOrphans, listSessions, type Orphans, type SessionInfo } from "nbs-ts";
import type { Place } from "../../payload.ts";
import { attempt, count, type Examination, type Fault, fromMessage, problem, someOf, warning } from "../check.ts";

const LONG_DEAD_HOURS = 7 * 24;

const named = ({ handle, name }: SessionInfo): string => (name ? `${handle} (${name})` : handle);
const toEnd = (handle: string): string => `If it is not wanted, end it, which deletes its log: nbs-ts kill ${handle}`;

function orphanFault({ handle, session, pids }: Orphans, root: string): Fault {
  const running = `still runs: pid ${someOf(pids)}.`;
  if (!session)
    return warning(
      `Session ${handle} has been removed, and what it started ${running}`,
      "If it is not wanted, end it with kill.",
    );
  if (!session.alive)
    return warning(`Session ${named(session)} has ended, and what it started ${running}`, toEnd(handle));
  const finding = `Session ${named(session)} has lost its holder, and so its terminal, but ${running}`;
  return (session.root === root ? problem : warning)(finding, toEnd(handle));
}

function deathOf(root: string, handle: string): Fault[] {
  if (agentStatus({ root, handle }).ending !== "died") return [];
  const letGo = isWorker({ root, handle }) ? "nbs-workers dismiss" : "nbs-agent remove";
  return [warning(`The agent '${handle}' has died.`, `Run: nbs-team restart ${handle}, or: ${letGo} ${handle}`)];
}

function isLongDead({ alive, logPath }: SessionInfo): boolean {
  const changed = [logPath, dirname(logPath)].map((path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0);
  return !alive && Date.now() - Math.max(...changed) > LONG_DEAD_HOURS * 3_600_000;
}

export async function checkSessions({ root }: Place): Promise<Examination> {
  const { result: sessions, notes } = await collectNotes(() => listSessions());
  const live = sessions.filter(({ alive }) => alive);
  const faults = [
    ...notes.map((note) => fromMessage("warning", note, "If the session is not wanted, remove it with nbs-ts kill.")),
    ...findOrphans(sessions).map((orphans) => orphanFault(orphans, root)),
    ...live
      .filter((session) => session.root !== undefined && !isFolder(session.root))
      .map((session) =>
        warning(`Session ${named(session)} runs for ${session.root}, which is gone.`, toEnd(session.handle)),
      ),
    ...listAgentHandles(root).flatMap((handle) => attempt(handle, () => deathOf(root, handle))),
  ];
  const old = sessions.filter(isLongDead).map(({ handle }) => handle);
  if (old.length > 0) {
    const remedy = `Delete them, with their logs: nbs-ts gc --hours=${LONG_DEAD_HOURS}`;
    faults.push(warning(`Sessions that have been dead for over a week: ${someOf(old)}.`, remedy));
  }
  return { summary: `${count(sessions.length, "session")}, ${live.length} running`, faults };
}
