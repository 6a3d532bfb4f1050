// `@handle!` and `@handle?`, which the sidecar itself acts on. Those sent before this launch are passed over.
import { setTimeout as pause } from "node:timers/promises";
import { changes, explain, type Lock, statePath, tryLock, warn } from "@nbs/core";
import { type ChatMessage, findMentions, sendMessage } from "nbs-chat";
import { readScreen } from "nbs-ts";
import type { AgentId } from "../agent-id.ts";
import { listAgentHandles, readAgentRecord } from "../agent-record.ts";
import { SIDECAR_HANDLE, TEAM } from "../delivery/audience.ts";
import { queueWatch, RECHECK_MS } from "../delivery/due.ts";
import { readProjectTail } from "../delivery/queue.ts";
import { readDelivery } from "../delivery/record.ts";
import { isPaused } from "../delivery/schedule.ts";
import { interruptRun } from "../interrupt.ts";
import { ensureProjectChat } from "../project.ts";
import { remoteAgentFor } from "../remote/reach.ts";
import type { AgentRun } from "../run.ts";
import { runtimeOf } from "../runtimes/registry.ts";
import { agentStatus } from "../status.ts";
import type { AgentTerminal } from "../terminal.ts";
import { clearMentionEvents } from "./mention-events.ts";

const SCREEN_LINES = 16;
/** It mentions nobody. */
const WIDE_AT = "＠";

async function answerQuery(agent: AgentId, key: string): Promise<void> {
  const { maskSecrets } = await import("../secrets.ts");
  const { state, reason, since, session } = agentStatus(agent);
  const screen = session ? await readScreen(session.handle) : "";
  const lines = maskSecrets(screen)
    .split("\n")
    .filter((line) => line.trim() !== "")
    .slice(-SCREEN_LINES);
  const summary = `${agent.handle} is ${state}${since ? ` since ${since.toISOString()}` : ""}${reason ? `: ${reason}` : ""}`;
  const text = [`session output for ${agent.handle}:`, summary, ...lines].join("\n").replaceAll("@", WIDE_AT);
  await sendMessage(await ensureProjectChat(agent.root), { handle: SIDECAR_HANDLE, text, key });
  await clearMentionEvents(agent);
}

async function obey(
  run: AgentRun,
  terminal: AgentTerminal | undefined,
  { id, handle: sender, text }: ChatMessage,
): Promise<void> {
  const { root, handle } = run;
  const mentions = findMentions(text);
  const own = sender === handle ? [] : [mentions.get(handle), mentions.get(TEAM)];
  // Any sidecar that listens speaks for the dead, and for agents with no hooks. The key keeps it to one answer.
  const isAsked = (name: string): boolean => {
    const [byName, byTeam] = [name, TEAM].map((called) => mentions.get(called) === "query");
    if (name === sender || !(byName || byTeam)) return false;
    if (name === handle) return true;
    const record = readAgentRecord({ root, handle: name });
    const isDead = agentStatus({ root, handle: name }, record).state === "dead";
    // If it has moved to another node, it answers from there.
    return isDead
      ? byName === true && !remoteAgentFor({ root, handle: name })
      : !runtimeOf(record?.runtime ?? "").hooks;
  };
  for (const name of listAgentHandles(root).filter(isAsked))
    await answerQuery({ root, handle: name }, `query-${id}-${name}`);
  // A turn that the message has already reached is the one that deals with it.
  const isStillWaiting = (): boolean => (readDelivery(run)?.handed ?? -1) < id;
  if (terminal && own.includes("interrupt") && !isPaused(root)) await interruptRun(run, terminal, isStillWaiting);
}

export async function obeyCommands(run: AgentRun, terminal?: AgentTerminal): Promise<void> {
  let { chat, launched: seen } = readDelivery(run) ?? { chat: "", launched: -1 };
  const filter = (name: string): boolean => name === "chat" || name.endsWith(".chat");
  for await (const _ of changes({ ...queueWatch(run), filter })) {
    const tail = await readProjectTail(run.root);
    if (!tail) continue;
    for (const message of tail.after(tail.identity === chat ? seen : -1)) {
      if (/@[\w-]+\\?[!?]/.test(message.text))
        await obey(run, terminal, message).catch((error) => warn(explain(error)));
    }
    [chat, seen] = [tail.identity, tail.lastId];
  }
}

let duty: Lock | undefined;

/** Of the sidecars whose agents are given no messages, only one listens, or each message would wake them all. */
export async function obeyForAll(run: AgentRun): Promise<void> {
  while (!duty) {
    duty = tryLock(statePath(run.root, "queries.lock"));
    if (!duty) await pause(RECHECK_MS);
  }
  return obeyCommands(run);
}
