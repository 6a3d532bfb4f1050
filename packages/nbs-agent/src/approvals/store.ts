// A request for permission is a file, `.nbs/approvals/<id>.json`, for as long as it is open. A human's answer is
// written into it. Whoever passes that on to the CLI removes it. Only a stored yes is ever passed on as one.
// Hold the agent's lock for all that changes a request.
import {
  isFolder,
  isProcessIdentity,
  isRecord,
  isRunning,
  listFolder,
  type ProcessIdentity,
  type RecordFormat,
  readRecord,
  removeFile,
  statePath,
  writeRecord,
} from "@nbs/core";
import { acknowledge } from "nbs-bus";
import type { AgentId } from "../agent-id.ts";
import { optionalText } from "../fields.ts";
import { type ApprovalOutcome, appendHistory } from "../history.ts";
import type { Answer, ToolRequest } from "../runtimes/runtime.ts";

export interface Approval extends ToolRequest {
  id: string;
  handle: string;
  session: string;
  requested: string;
  /** The name of its event. A request that a grant answers has none. */
  event?: string;
  /** The hook that waits for the answer. Without one, the sidecar presses a key. */
  waiter?: ProcessIdentity;
  answer?: Answer;
}

function parseAnswer(value: unknown): Answer | undefined {
  if (!isRecord(value)) return undefined;
  return value.allow === true ? { allow: true } : { allow: false, reason: optionalText(value.reason) };
}

const APPROVAL: RecordFormat<Approval> = {
  version: 1,
  parse({
    id,
    handle,
    session,
    requested,
    tool,
    input,
    subject,
    subagent,
    event,
    waiter,
    answer,
  }): Approval | undefined {
    if (![id, handle, session, requested, tool, subject].every((field) => typeof field === "string")) return undefined;
    return {
      id: String(id),
      handle: String(handle),
      session: String(session),
      requested: String(requested),
      tool: String(tool),
      input,
      subject: String(subject),
      subagent: optionalText(subagent),
      event: optionalText(event),
      waiter: isProcessIdentity(waiter) ? waiter : undefined,
      answer: parseAnswer(answer),
    };
  },
};

export const approvalsFolder = (root: string): string => statePath(root, "approvals");

const pathOf = (root: string, id: string): string => statePath(root, "approvals", `${id}.json`);

export function readApproval(root: string, id: string): Approval | undefined {
  const approval = /^[0-9a-f]+$/.test(id) ? readRecord(pathOf(root, id), APPROVAL) : undefined;
  return approval?.id === id ? approval : undefined;
}

export function writeApproval(root: string, approval: Approval): void {
  writeRecord(pathOf(root, approval.id), APPROVAL, approval);
}

/** Every stored request, oldest first, also those that nobody waits on any more. */
export function storedApprovals(root: string): Approval[] {
  return listFolder(approvalsFolder(root))
    .flatMap((name) => (name.endsWith(".json") && readApproval(root, name.slice(0, -".json".length))) || [])
    .sort((one, other) => (one.requested < other.requested ? -1 : 1));
}

export function approvalsOf({ root, handle }: AgentId): Approval[] {
  return storedApprovals(root).filter((approval) => approval.handle === handle);
}

export const isAbandoned = ({ waiter }: Approval): boolean => waiter !== undefined && !isRunning(waiter);

export function recordApproval(root: string, approval: Approval, outcome: ApprovalOutcome): void {
  const { id, handle, tool, subject, answer } = approval;
  const reason = outcome === "denied" && answer && !answer.allow ? answer.reason : undefined;
  appendHistory({ root, handle }, { type: "approval", approval: id, outcome, tool, subject, reason });
}

export function closeApproval(root: string, approval: Approval, outcome: ApprovalOutcome): void {
  recordApproval(root, approval, outcome);
  const bus = statePath(root, "events");
  if (approval.event && isFolder(bus)) acknowledge(bus, approval.event);
  removeFile(pathOf(root, approval.id));
}

/** Closes those of an agent's requests that are over without an answer from NBS, and gives the rest. */
export function withdrawApprovals(agent: AgentId, isOver: (approval: Approval) => boolean): Approval[] {
  return approvalsOf(agent).filter((approval): boolean => {
    if (!isOver(approval) && !isAbandoned(approval)) return true;
    closeApproval(agent.root, approval, "withdrawn");
    return false;
  });
}
