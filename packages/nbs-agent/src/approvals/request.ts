// The agent's side of an approval: opening a request, and taking its answer.
import { ensureStateFolders, identify, leadingBytes, randomHex, statePath, waitFor } from "@nbs/core";
import { type NewEvent, newEventName, publishOnce } from "nbs-bus";
import { RECHECK_MS } from "../delivery/due.ts";
import { notifyHuman } from "../notify.ts";
import type { AgentRun } from "../run.ts";
import type { Answer, ToolRequest } from "../runtimes/runtime.ts";
import { enterState, type StateRecord, withRun } from "../state.ts";
import { isGranted } from "./grants.ts";
import { approvalReason } from "./reason.ts";
import {
  type Approval,
  approvalsFolder,
  closeApproval,
  readApproval,
  recordApproval,
  withdrawApprovals,
  writeApproval,
} from "./store.ts";

const PAYLOAD_BYTES = 2000;

/** Keeps the agent blocked while a request is open, and says whether one is. Hold the agent's lock. */
export function blockOnApprovals(run: AgentRun, state: StateRecord, isOver: (approval: Approval) => boolean): boolean {
  const first = withdrawApprovals(run, isOver).find(({ event }) => event !== undefined);
  if (first) enterState(run, state, "blocked", approvalReason(first));
  return first !== undefined;
}

/** `waits` says that this process will take the answer. Hold the agent's lock. */
export function openApproval(run: AgentRun, state: StateRecord, request: ToolRequest, waits: boolean): Approval {
  const { root, handle, session } = run;
  // A terminal shows one request at a time, so a new one there ends the last.
  withdrawApprovals(run, () => !waits);
  ensureStateFolders(root, "approvals");
  const id = randomHex(8);
  const waiter = waits ? identify(process.pid) : undefined;
  const approval: Approval = { id, handle, session, requested: new Date().toISOString(), ...request, waiter };
  if (isGranted(run, request)) {
    writeApproval(root, { ...approval, answer: { allow: true } });
    return approval;
  }
  const text = leadingBytes(`${handle} asks to use ${request.tool}: ${request.subject}`, PAYLOAD_BYTES);
  const event: NewEvent = { source: handle, type: "approval-requested", priority: "high", payload: `${id} ${text}` };
  approval.event = newEventName(event);
  writeApproval(root, approval);
  recordApproval(root, approval, "requested");
  publishOnce(statePath(root, "events"), approval.event, event);
  blockOnApprovals(run, state, () => false);
  notifyHuman(run, { kind: "approval", text, approval: id });
  return approval;
}

/** Closes an answered request, and gives the answer, which the caller must pass on. Hold the agent's lock. */
export function takeAnswer(run: AgentRun, state: StateRecord, id: string): Answer | undefined {
  const approval = readApproval(run.root, id);
  if (!approval?.answer) return undefined;
  closeApproval(run.root, approval, !approval.event ? "granted" : approval.answer.allow ? "approved" : "denied");
  if (!blockOnApprovals(run, state, () => false) && state.state === "blocked") enterState(run, state, "working");
  return approval.answer;
}

/** Waits for a human. Gives `undefined` if the request is closed in any other way. */
export async function awaitAnswer(run: AgentRun, id: string): Promise<Answer | undefined> {
  const isDecided = (): true | undefined => {
    const approval = readApproval(run.root, id);
    return !approval || approval.answer ? true : undefined;
  };
  await waitFor(isDecided, { paths: [approvalsFolder(run.root)], recheckMs: RECHECK_MS });
  return withRun(run, (state) => takeAnswer(run, state, id));
}
