// An agent's `.nbs/sessions/<handle>.json` as it stands, also where an earlier NBS implementation wrote it.
import { identify, NbsError, NotFoundError, nearest, pathExists, readRecord, statePath, UsageError } from "@nbs/core";
import { type AgentId, agentSession, listAgentHandles } from "nbs-agent";
import { refuseRemote } from "./remote/place.ts";
import { taskPath } from "./worker-id.ts";

/** A field that the file lacks is `undefined`. */
export interface SessionMetadata {
  file: string;
  conversation: string | undefined;
  model: string | undefined;
  started: string | undefined;
  session: string | undefined;
  project: string | undefined;
  pid: number | undefined;
  sessionAlive: boolean;
  /** Whether `pid` is still the agent's process. */
  alive: boolean;
}

function notFound({ root, handle }: AgentId): NotFoundError {
  const match = nearest(handle, listAgentHandles(root));
  const fix = pathExists(taskPath({ root, name: handle }))
    ? "A dismissed worker has none. Spawn a new one."
    : match
      ? `Did you mean '${match}'?`
      : "See the agents with: nbs-agent list";
  return new NotFoundError(`No session metadata for handle '${handle}' in ${root}. ${fix}`);
}

export function readSessionMetadata(agent: AgentId): SessionMetadata {
  const { root, handle } = agent;
  if (!/^\w[\w-]{0,62}$/.test(handle)) {
    throw new UsageError(`handle contains unsafe characters: '${handle}'. Use 1 to 63 letters, digits, _ or -.`);
  }
  const file = statePath(root, "sessions", `${handle}.json`);
  if (!pathExists(file)) {
    refuseRemote({ root, name: handle });
    throw notFound(agent);
  }
  const fields = readRecord(file, { version: 1, parse: (all): Record<string, unknown> => all });
  if (!fields) throw new NbsError(`the session metadata of '${handle}' cannot be read. Mend or remove ${file}`);
  const text = (key: string): string | undefined => (typeof fields[key] === "string" ? fields[key] : undefined);
  const pid = typeof fields.pid === "number" && Number.isInteger(fields.pid) && fields.pid > 0 ? fields.pid : undefined;
  const sessionAlive = agentSession(agent)?.alive ?? false;
  return {
    file,
    conversation: text("session_id") || undefined,
    model: text("model") || undefined,
    started: text("started") || undefined,
    session: text("nbs_ts_handle"),
    project: text("project_root") || undefined,
    pid,
    sessionAlive,
    // A pid alone proves nothing: once the session is over it may be anyone's.
    alive: sessionAlive && pid !== undefined && identify(pid) !== undefined,
  };
}
