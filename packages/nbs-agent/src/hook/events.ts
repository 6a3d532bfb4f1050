// What each event of an agent's CLI does to its state, its queue and its approvals.
import { pathExists } from "@nbs/core";
import { readAgentRecord, writeAgentRecord } from "../agent-record.ts";
import { awaitAnswer, blockOnApprovals, openApproval } from "../approvals/request.ts";
import { block } from "../block.ts";
import { handOver } from "../delivery/hand-over.ts";
import { closeBatches, takeBackRemoved, takeReceipt } from "../delivery/receipts.ts";
import { readLaunch } from "../launch-record.ts";
import type { AgentRun } from "../run.ts";
import type { HookEvent, Hooks, JsonObject } from "../runtimes/runtime.ts";
import { enterState, type StateRecord, withRun, writeState } from "../state.ts";
import { rememberConversation } from "../tokens/conversations.ts";

function noteConversation(run: AgentRun, state: StateRecord, event: HookEvent): void {
  const { conversation = state.conversation, transcript = state.transcript } = event;
  if (state.hooked && conversation === state.conversation && transcript === state.transcript) return;
  if (transcript && transcript !== state.transcript) rememberConversation(run, conversation, transcript);
  const record = readAgentRecord(run);
  if (record && (record.session_id !== conversation || record.transcript !== transcript)) {
    writeAgentRecord(run, { ...record, session_id: conversation, transcript });
  }
  writeState(run, Object.assign(state, { hooked: true, conversation, transcript }));
}

/** Ends a turn without going on. Hold the agent's lock. */
export function comeToRest(run: AgentRun, state: StateRecord): void {
  const isStillAsking = blockOnApprovals(run, state, ({ subagent }) => subagent === undefined);
  takeReceipt(run, state.transcript);
  closeBatches(run);
  if (!isStillAsking) enterState(run, state, "idle");
}

/** Says whether it goes on: it does not while another request of its own is open. */
function goOn(run: AgentRun, state: StateRecord, closedSubject: string | undefined): boolean {
  if (blockOnApprovals(run, state, ({ subject }) => subject === closedSubject)) return false;
  enterState(run, state, "working");
  return true;
}

async function endTurn(run: AgentRun, hooks: Hooks, state: StateRecord, isFinal: boolean): Promise<string | undefined> {
  // Where the user has turned transcripts off, a turn that ends well is all the CLI will ever show.
  takeReceipt(run, state.transcript, state.transcript === undefined || !pathExists(state.transcript));
  closeBatches(run);
  const text = isFinal ? undefined : await handOver(run, hooks, state, true);
  if (text === undefined) comeToRest(run, state);
  else goOn(run, state, undefined);
  return text;
}

/** Gives the text to hand over, if any. */
async function apply(run: AgentRun, hooks: Hooks, state: StateRecord, event: HookEvent): Promise<string | undefined> {
  const isFirst = !state.hooked;
  noteConversation(run, state, event);
  const wasIdle = state.state === "idle";
  switch (event.kind) {
    case "started":
      // A first prompt is about to start a turn, and so is any prompt where the event only comes with one.
      if (hooks.announcesStart) enterState(run, state, isFirst && readLaunch(run)?.has_prompt ? "starting" : "idle");
      return undefined;
    case "prompt":
      return goOn(run, state, undefined) ? handOver(run, hooks, state, wasIdle) : undefined;
    case "tool-done":
      return goOn(run, state, event.subject) ? handOver(run, hooks, state, false) : undefined;
    case "turn-ended":
      return endTurn(run, hooks, state, event.isFinal ?? false);
    case "turn-cut":
      takeBackRemoved(run, state.transcript, "failure");
      comeToRest(run, state);
      return undefined;
    case "working":
      goOn(run, state, undefined);
      return undefined;
    case "permission-closed":
      if (state.state === "blocked") goOn(run, state, event.subject);
      return undefined;
    case "blocked":
      if (!blockOnApprovals(run, state, () => false)) block(run, state, event.reason);
      return undefined;
    default:
      return undefined;
  }
}

function reportTurnEnd(run: AgentRun, lastMessage: string): void {
  const [program, ...args] = readLaunch(run)?.on_turn_end ?? [];
  if (program === undefined) return;
  const { spawnSync } = process.getBuiltinModule("node:child_process");
  spawnSync(program, args, { input: lastMessage, stdio: ["pipe", "ignore", "inherit"] });
}

export async function onEvent(
  run: AgentRun,
  hooks: Hooks,
  raw: JsonObject,
  event: HookEvent,
): Promise<JsonObject | undefined> {
  if (event.kind === "permission") {
    const approval = await withRun(run, (state) => openApproval(run, state, event.request, hooks.answer !== undefined));
    const answer = approval && hooks.answer && (await awaitAnswer(run, approval.id));
    return answer && hooks.answer?.(answer);
  }
  if (event.kind === "turn-ended") reportTurnEnd(run, event.lastMessage);
  const text = await withRun(run, (state) => apply(run, hooks, state, event));
  return text === undefined ? undefined : hooks.give(raw, text);
}
