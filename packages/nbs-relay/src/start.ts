// Starting a relay in a session.
import { readFileSync } from "node:fs";
import {
  ensureStateFolders,
  NbsError,
  packageFile,
  removeFile,
  statePath,
  unlessMissing,
  waitFor,
  withLock,
} from "@nbs/core";
import {
  agentSessionName,
  lastWords,
  liveRelay,
  projectChat,
  type RelayRecord,
  relayRecordPath,
  relaySessions,
  userEnvironment,
} from "nbs-agent";
import { createSession, killSession, readSession, type SessionInfo } from "nbs-ts";
import { accessEnvironment } from "./connection/access.ts";
import { checkOptions, type RelayOptions } from "./options.ts";

const SESSION_HANDLE = "relay";
const START_MS = 60_000;

export function alreadyRunning(root: string): NbsError {
  const relay = liveRelay(root);
  const which = relay ? ` as the node ${relay.node} of the team ${relay.team} (pid ${relay.process.pid})` : "";
  return new NbsError(`This project's relay is already running${which}. End it first with: nbs-relay stop`);
}

/** What is secret goes by the environment. */
function command({ root, team, node, events, acceptWork, heartbeat, replicas, access }: RelayOptions): string[] {
  const flags = { root, team, node, events: events.join(","), "accept-work": acceptWork, heartbeat, replicas };
  return [
    process.execPath,
    packageFile("nbs-relay", "dist/nbs-relay.js"),
    "run",
    ...Object.entries(flags).flatMap(([flag, value]) => (value === undefined ? [] : `--${flag}=${value}`)),
    ...(access.tlsFirst ? ["--tlsfirst"] : []),
  ];
}

/** The error with which a session's relay ended. Its screen would have the line broken in the middle of words. */
export function lastError({ logPath }: SessionInfo): string | undefined {
  const lines = unlessMissing(() => readFileSync(logPath, "utf8"))?.split(/\r?\n/);
  return lines?.findLast((line) => line.startsWith("Error: "))?.slice("Error: ".length);
}

function withStartLock<T>(root: string, work: () => Promise<T>): Promise<T> {
  ensureStateFolders(root, "relay");
  return withLock(statePath(root, "relay", "start.lock"), work, { timeoutMs: 2 * START_MS });
}

/** Returns once the relay has caught up with the team, or has met a problem that it goes on trying to get over. */
export async function startRelay(options: RelayOptions): Promise<{ relay: RelayRecord; session: SessionInfo }> {
  const { root, access } = options;
  checkOptions(options);
  return withStartLock(root, async () => {
    if (liveRelay(root)) throw alreadyRunning(root);
    for (const { handle } of relaySessions(root)) await killSession(handle);
    const name = agentSessionName({ root, handle: SESSION_HANDLE }, projectChat(root));
    const env = { ...userEnvironment(), ...accessEnvironment(access) };
    const session = await createSession({ name, command: command(options), cwd: root, root, env });
    const isDecided = (): true | undefined => {
      const { state, problems = [] } = liveRelay(root) ?? {};
      return state === "connected" || problems.length > 0 || !readSession(session.handle)?.alive || undefined;
    };
    await waitFor(isDecided, { paths: [statePath(root, "relay")], timeoutMs: START_MS, recheckMs: 250 });
    const relay = liveRelay(root);
    if (relay) return { relay, session };
    const reason = lastError(session) ?? `The relay did not start.${await lastWords(session)}`;
    await killSession(session.handle);
    removeFile(relayRecordPath(root));
    throw new NbsError(reason);
  });
}
