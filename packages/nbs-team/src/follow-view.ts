// The view is read again when a file that it rests on changes. Which folders those are depends on the view itself, so
// the watch starts anew whenever they differ; and as each watch begins with a look, nothing falls between two.
import { statSync } from "node:fs";
import { dirname } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { changes, collectNotes, listFolder, note, statePath, unlessMissing } from "@nbs/core";
import { deliveryCursors, liveRelay } from "nbs-agent";
import { hasHolder, sessionDevice } from "nbs-ts";
import { attentionDueAt } from "./attention.ts";
import { viewOf } from "./read-view.ts";
import { type TeamStatus, teamStatus } from "./status.ts";
import type { TeamView } from "./view.ts";

/** The net under file watching, for what leaves no trace in a file. */
const RECHECK_MS = 60_000;
/** A relay that is killed leaves none. */
const RELAY_RECHECK_MS = 10_000;
/** A burst of changes within this time gives one look. */
const BREATH_MS = 100;
const ENDING_MS = 1000;
const FOLDERS = [
  "",
  "agents",
  "approvals",
  "chat",
  "history",
  "relay",
  "relay/nodes",
  "relay/receipts",
  "sessions",
  "team",
  "team/watchers",
  "workers",
  "worker-state",
];

/** A number is a terminal that is being written to. */
const isRelevant = (name: string): boolean => !/\.(log|lock|fifo|cursors)$|^\.tmp-|^\d+$/.test(name);

interface Watch {
  paths: string[];
  /** Tells a folder from one that has taken its place. */
  versions: string;
  dueAt: number;
  recheckMs: number;
}

function watchFor(status: TeamStatus, lookedAt: number): Watch {
  const { root, agents, workers, relay } = status;
  const sessions = [...agents, ...workers.map(({ agent }) => agent)].flatMap((agent) =>
    agent?.session?.alive ? agent.session : [],
  );
  // A holder that is killed writes nothing, but its terminal goes. Its command then follows without a trace.
  const devices = sessions.flatMap(({ handle }) => sessionDevice(handle) ?? []);
  const endingAt = sessions.every(({ handle }) => hasHolder(handle)) ? Number.POSITIVE_INFINITY : lookedAt + ENDING_MS;
  const state = unlessMissing(() => statSync(statePath(root)));
  const paths = state
    ? [
        ...FOLDERS.map((folder) => statePath(root, folder)),
        ...listFolder(statePath(root, "agents")).map((handle) => statePath(root, "agents", handle)),
        ...sessions.map(({ logPath }) => dirname(logPath)),
        ...devices,
      ]
    : [root];
  return {
    paths,
    versions: `${state?.ino} ${state?.birthtimeMs}`,
    dueAt: Math.min(endingAt, attentionDueAt(status, lookedAt)),
    recheckMs:
      relay && relay.state !== "died" && liveRelay(root)?.process.pid !== process.pid ? RELAY_RECHECK_MS : RECHECK_MS,
  };
}

/** The team at once, then whenever it or an agent's delivery cursor has changed, until the signal. */
export async function* watchTeam(
  root: string,
  signal: AbortSignal,
  breathMs: number = BREATH_MS,
): AsyncGenerator<TeamView> {
  let watch: Watch = { paths: [], versions: "", dueAt: 0, recheckMs: RECHECK_MS };
  let shown: string | undefined;
  let said: string[] = [];
  while (!signal.aborted) {
    const timeoutMs = watch.dueAt - Date.now();
    for await (const _ of changes({
      paths: watch.paths,
      filter: isRelevant,
      recheckMs: watch.recheckMs,
      timeoutMs,
      signal,
    })) {
      const lookedAt = Date.now();
      const { result: status, notes } = await collectNotes(() => teamStatus(root));
      // A fault that stays is named once.
      for (const line of notes) if (!said.includes(line)) note(line);
      said = notes;
      const view = viewOf(status);
      const now = JSON.stringify([view, deliveryCursors(root)]);
      if (now !== shown && !signal.aborted) yield view;
      shown = now;
      await pause(breathMs, undefined, { signal }).catch((): void => {});
      const [before, next] = [watch, watchFor(status, lookedAt)];
      watch = next;
      if (JSON.stringify(next) !== JSON.stringify(before)) break;
    }
  }
}
