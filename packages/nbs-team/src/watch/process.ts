// Finding, starting and ending watchers. Each notes its identity in `.nbs/team/watchers/`, so one that was run by hand
// is found as well.
import { join } from "node:path";
import {
  endProcesses,
  ensureStateFolders,
  identify,
  isProcessIdentity,
  isRunning,
  listFolder,
  NbsError,
  type ProcessIdentity,
  packageFile,
  type RecordFormat,
  readRecord,
  removeFile,
  statePath,
  waitFor,
  withLock,
  writeRecord,
} from "@nbs/core";
import { agentSessionName, lastWords, projectChat, userEnvironment } from "nbs-agent";
import { createSession, killSession, listSessions, readSession, type SessionInfo } from "nbs-ts";

interface WatcherRecord {
  root: string;
  process: ProcessIdentity;
}

const WATCHER: RecordFormat<WatcherRecord> = {
  version: 1,
  parse: ({ root, process }): WatcherRecord | undefined =>
    typeof root === "string" && isProcessIdentity(process) ? { root, process } : undefined,
};

const SESSION_HANDLE = "team-watch";
const START_MS = 60_000;
const GRACE_MS = 2000;

const folderOf = (root: string): string => statePath(root, "team", "watchers");

function records(root: string): [path: string, watcher: ProcessIdentity | undefined][] {
  return listFolder(folderOf(root))
    .filter((name) => name.endsWith(".json"))
    .map((name): [string, ProcessIdentity | undefined] => {
      const path = join(folderOf(root), name);
      const record = readRecord(path, WATCHER);
      // A copy of the project's folder names the original's watcher.
      return [path, record?.root === root && isRunning(record.process) ? record.process : undefined];
    });
}

export const liveWatchers = (root: string): ProcessIdentity[] => records(root).flatMap(([, watcher]) => watcher ?? []);

export function registerWatcher(root: string): void {
  ensureStateFolders(root, "team/watchers");
  for (const [path, watcher] of records(root)) if (!watcher) removeFile(path);
  const own = identify(process.pid);
  if (own) writeRecord(join(folderOf(root), `${own.pid}.json`), WATCHER, { root, process: own });
}

const command = (root: string): string[] => [
  process.execPath,
  packageFile("nbs-team", "dist/nbs-team.js"),
  "watch",
  `--root=${root}`,
];

function watcherSessions(root: string): SessionInfo[] {
  const isWatcher = ({ name = "", command: text }: SessionInfo): boolean =>
    name.startsWith(`nbs-${SESSION_HANDLE}-`) && /nbs-team\.js'? '?watch\b/.test(text);
  return listSessions().filter((session) => session.root === root && isWatcher(session));
}

function withWatcherLock(root: string, work: () => Promise<void>): Promise<void> {
  ensureStateFolders(root, "team/watchers");
  return withLock(statePath(root, "team", "start.lock"), work, { timeoutMs: START_MS });
}

/** Starts a watcher in a session of its own, unless one runs. */
export function ensureWatcher(root: string): Promise<void> {
  return withWatcherLock(root, async (): Promise<void> => {
    if (liveWatchers(root).length > 0) return;
    for (const { handle } of watcherSessions(root)) await killSession(handle);
    const name = agentSessionName({ root, handle: SESSION_HANDLE }, projectChat(root));
    const session = await createSession({ name, command: command(root), cwd: root, root, env: userEnvironment() });
    const isDecided = (): true | undefined =>
      liveWatchers(root).length > 0 || !readSession(session.handle)?.alive || undefined;
    await waitFor(isDecided, { paths: [folderOf(root)], timeoutMs: START_MS, recheckMs: 500 });
    if (liveWatchers(root).length === 0) throw new NbsError(`The watcher did not start.${await lastWords(session)}`);
  });
}

export async function stopWatchers(root: string): Promise<void> {
  if (liveWatchers(root).length === 0 && watcherSessions(root).length === 0) return;
  await withWatcherLock(root, async (): Promise<void> => {
    await endProcesses(() => liveWatchers(root), GRACE_MS);
    for (const { handle } of watcherSessions(root)) await killSession(handle);
  });
}
