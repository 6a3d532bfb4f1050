import { NbsError, pathExists } from "@nbs/core";
import {
  type AgentId,
  type AgentPlan,
  type AgentRecord,
  lastWords,
  ownRecord,
  planAgent,
  type ResumedAgent,
  type ResumeOptions,
  rememberedChoice,
  resumeAgent,
} from "nbs-agent";
import { publishNotices } from "nbs-bus";
import { replaceWorker } from "./replace.ts";
import { readSessionMetadata, type SessionMetadata } from "./session-metadata.ts";
import { busFolder } from "./settle.ts";
import { taskPath, type WorkerId } from "./worker-id.ts";
import { readWorkerRecord } from "./worker-record.ts";

export interface ContinueOptions extends WorkerId {
  /** The default is the one that it last had. */
  model?: string;
  /** How long to wait until it is ready. After that it goes on starting. */
  timeoutMs?: number;
}

export interface ContinuedWorker extends ResumedAgent {
  /** What it had before. */
  earlier: { conversation: string; session: string; wasAlive: boolean };
  /** How its agent was launched. */
  agent: AgentPlan;
}

/** A UUID, or an id of OpenCode's. */
const CONVERSATION_ID = /^([0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}|ses\w+)$/;

function checkedRecord(agent: AgentId, { file, conversation, project, session }: SessionMetadata): AgentRecord {
  const fix = `Mend ${file}, or start it anew with: nbs-agent start ${agent.handle}`;
  for (const [field, value] of Object.entries({
    session_id: conversation,
    project_root: project,
    nbs_ts_handle: session,
  })) {
    if (value === undefined) throw new NbsError(`missing '${field}' in session metadata. ${fix}`);
  }
  if (!CONVERSATION_ID.test(conversation ?? "")) throw new NbsError(`Invalid session ID in metadata. ${fix}`);
  const record = ownRecord(agent);
  if (!record) throw new NbsError(`'${agent.handle}' belongs to the project in ${project}. Continue it there.`);
  return record;
}

async function planAsBefore(agent: AgentId, record: AgentRecord, model: string | undefined): Promise<AgentPlan> {
  const plan = await planAgent({
    root: agent.root,
    runtime: record.runtime,
    model: model ?? (record.model || undefined),
    role: record.role || undefined,
    mode: record.mode === "ask" || record.mode === "yolo" ? record.mode : undefined,
  });
  // What came from the settings is repeated this once, and has not thereby been chosen for good.
  return { ...plan, chosen: rememberedChoice(agent, { model }) };
}

/** Starts a worker, or any other agent, again with its conversation. A live one is ended first. */
export async function continueWorker({ root, name, model, timeoutMs }: ContinueOptions): Promise<ContinuedWorker> {
  const [agent, worker]: [AgentId, WorkerId] = [
    { root, handle: name },
    { root, name },
  ];
  const metadata = readSessionMetadata(agent);
  const { serves } = readWorkerRecord(worker);
  if (serves) {
    throw new NbsError(
      `'${name}' ran the queued task ${serves}, which another node may have done since. To run it again, submit it again.`,
    );
  }
  const record = checkedRecord(agent, metadata);
  const plan = await planAsBefore(agent, record, model);
  const options: ResumeOptions = { ...agent, plan, when: "always", timeoutMs };
  const resumed = await (pathExists(taskPath(worker)) ? replaceWorker(worker, options) : resumeAgent(options));
  // A command may well have run to its end by now.
  if (!resumed || (resumed.status.state === "dead" && plan.runtime.hasModel)) {
    const said = resumed?.status.session ? await lastWords(resumed.session) : "";
    throw new NbsError(`nbs-ts session did not start: '${name}' ended at once.${said}`, { prefix: "Warning: " });
  }
  const payload = `Continued session ${record.session_id}${resumed.reason ? `, but started fresh: ${resumed.reason}` : ""}`;
  publishNotices(busFolder(root), [{ source: name, type: "worker-continued", priority: "normal", payload }]);
  const earlier = { conversation: record.session_id, session: record.nbs_ts_handle, wasAlive: metadata.sessionAlive };
  return { ...resumed, earlier, agent: plan };
}
