// Starting an agent again. It gets its own conversation back, by that conversation's id, and then its queue. Where the
// CLI no longer has it, the agent starts fresh with a recap.
import { isFolder, NbsError } from "@nbs/core";
import type { SessionInfo } from "nbs-ts";
import type { AgentId } from "./agent-id.ts";
import { writeAgentRecord } from "./agent-record.ts";
import { markDeath } from "./death-mark.ts";
import { expectStop, retire, withStartLock } from "./end.ts";
import { appendHistory } from "./history.ts";
import {
  type LastConversation,
  lastConversation,
  lostSinceLaunch,
  markResumed,
  noteFreshStart,
} from "./last-conversation.ts";
import { ownRecord, readOrigin, writeOrigin } from "./origin.ts";
import { launch, prepareProject, type StartOptions } from "./start.ts";
import { readState, withAgentLock } from "./state.ts";
import { type AgentStatus, agentStatus, waitUntilStarted } from "./status.ts";

export interface ResumeOptions extends Omit<StartOptions, "resume" | "session" | "extraArgs"> {
  /** Whether to go ahead: if it is `missing`, only if it `died`, or `always`, which stops a live one first. */
  when: "missing" | "died" | "always";
  /** The first prompt of a new conversation. The default is the one that it was first started with. */
  prompt?: string;
  /** Stands in where NBS knows of no first prompt. */
  defaultPrompt?: string;
  /** The first prompt of a resumed one. By default there is one only if a turn was cut short. */
  resumePrompt?: string;
  /** Called for each launch, once the last one has gone. */
  session?(): StartOptions["session"] | Promise<StartOptions["session"]>;
  timeoutMs?: number;
}

export interface ResumedAgent {
  /** `fresh` says that it had a conversation, which is lost to it. */
  conversation: "resumed" | "fresh" | "new";
  /** Why it is fresh. */
  reason?: string;
  session: SessionInfo;
  /** Once it is ready, blocked or dead, or at the timeout. */
  status: AgentStatus;
}

type Launched = Omit<ResumedAgent, "status">;

const READY_MS = 120_000;
const GO_ON = "NBS has restarted you in the middle of a turn. Check how far you got, and go on.";

function noteInHistory(agent: AgentId, text: string): Promise<void> {
  return withAgentLock(agent, () => appendHistory(agent, { type: "notice", text }));
}

/** Hold the agent's start lock. With `failure`, the conversation has been tried in vain. */
async function relaunch(options: ResumeOptions, failure?: string): Promise<Launched> {
  const { root, plan } = options;
  const record = ownRecord(options);
  const cwd = options.cwd ?? record?.cwd ?? root;
  if (!isFolder(cwd)) throw new NbsError(`the folder of '${options.handle}' is gone: ${cwd}. Make it again.`);
  const origin = record?.runtime === plan.runtime.name ? readOrigin(options) : undefined;
  const last: LastConversation =
    failure !== undefined
      ? { kind: "lost", reason: failure }
      : record
        ? lastConversation(options, record, plan.runtime.name, cwd)
        : { kind: "none" };
  const [resume, reason] = [last.kind === "kept" ? last.id : undefined, last.kind === "lost" ? last.reason : undefined];
  const prompt =
    last.kind === "kept"
      ? (options.resumePrompt ?? (last.wasCutShort ? GO_ON : undefined))
      : (options.prompt ?? origin?.prompt ?? options.defaultPrompt);

  await prepareRemoval(options);
  await retire(options);
  writeOrigin(options, { ...plan.chosen, prompt: origin?.prompt, extra_args: origin?.extra_args ?? [] });
  if (resume !== undefined) markResumed(options, resume);
  if (reason) await withAgentLock(options, () => noteFreshStart(options, reason));
  const { session } = await launch({
    ...options,
    cwd,
    resume,
    prompt,
    extraArgs: origin?.extra_args,
    session: await options.session?.(),
  });
  return { session, reason, conversation: resume !== undefined ? "resumed" : reason ? "fresh" : "new" };
}

async function prepareRemoval(agent: AgentId): Promise<void> {
  const { state, diedIn } = agentStatus(agent);
  if (state !== "dead") await expectStop(agent);
  else if (diedIn !== undefined) markDeath(agent, diedIn);
}

/** A CLI that was killed, or that got as far as its hooks, has not refused the conversation. */
function hasRefused(agent: AgentId, { handle }: SessionInfo): boolean {
  const { state, ending, session } = agentStatus(agent);
  const hasExited =
    state === "dead" && ending !== "stopped" && session?.handle === handle && session.exit && !session.exit.signal;
  return Boolean(hasExited) && (session?.exit?.code ?? 0) < 128 && !readState(agent)?.hooked;
}

/** Starts an agent, with its conversation if it has one, and waits until it is ready. Gives `undefined` if `when` says no. */
export async function resumeAgent(options: ResumeOptions): Promise<ResumedAgent | undefined> {
  const { when, timeoutMs = READY_MS } = options;
  await prepareProject(options);
  const ready = async (launched: Launched): Promise<ResumedAgent> => {
    const status = await waitUntilStarted(options, timeoutMs);
    const reason = launched.conversation === "resumed" ? lostSinceLaunch(options) : undefined;
    return reason ? { ...launched, status, reason, conversation: "fresh" } : { ...launched, status };
  };
  const first = await withStartLock(options, async (): Promise<Launched | undefined> => {
    const { state, ending } = agentStatus(options);
    const goesAhead = when === "always" || (state === "dead" && (when === "missing" || ending === "died"));
    return goesAhead ? relaunch(options) : undefined;
  });
  const resumed = first && (await ready(first));
  if (resumed?.conversation !== "resumed" || resumed.status.state !== "dead") return resumed;

  const tried = ownRecord(options);
  const second = await withStartLock(
    options,
    async (): Promise<Launched | undefined> =>
      hasRefused(options, resumed.session)
        ? relaunch(options, `${tried?.runtime} would not resume its conversation ${tried?.session_id}`)
        : undefined,
  );
  const fresh = second && (await ready(second));
  const record = ownRecord(options);
  // If a fresh start fails too, the conversation was not the cause, and is kept for the next try.
  if (fresh?.status.state === "dead" && tried && record?.nbs_ts_handle === fresh.session.handle) {
    writeAgentRecord(options, { ...record, session_id: tried.session_id, transcript: tried.transcript });
    await noteInHistory(options, "It does not start fresh either, so its conversation is kept for the next start");
  }
  return fresh ?? resumed;
}
