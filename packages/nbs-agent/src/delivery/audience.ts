// Who hears a message.
import { pathExists } from "@nbs/core";
import { type ChatMessage, findMentions } from "nbs-chat";
import { type AgentId, isHandle, isWorker, LEAD_HANDLE } from "../agent-id.ts";
import { agentRecordPath } from "../agent-record.ts";
import { historyPath } from "../history.ts";
import { isRemoteHandle } from "../remote/agents.ts";
import { isOfThePast } from "../remote/past.ts";
import type { Delivery } from "./record.ts";

export type SenderKind = "human" | "agent" | "tool";

/** `now` wakes the agent, `batch` does after a while, and `quiet` only goes along with others. */
export type Urgency = "now" | "batch" | "quiet";

export const SIDECAR_HANDLE: string = "sidecar";
export const TEAM: string = "team";

const TOOL_HANDLE = /^(\[.*|sidecar|nbs-(agent|chat-init|workers|team|pipeline|relay|serve))$/s;
const QUERY = /@[\w-]+\\?\?/g;
/** Code, and names such as `@types/node`, which address nobody. */
const NOT_AN_ADDRESS = /`[^`]*`|@[\w-]+(?:[/(]|\.\w)/g;

export const isToolHandle = (handle: string): boolean => TOOL_HANDLE.test(handle);

/** Whether this handle is, or has been, an agent's or a worker's, here or on another node. */
export function isAgentHandle(agent: AgentId): boolean {
  if (!isHandle(agent.handle)) return false;
  return [historyPath(agent), agentRecordPath(agent)].some(pathExists) || isWorker(agent) || isRemoteHandle(agent);
}

export function senderKind(root: string, handle: string): SenderKind {
  return isToolHandle(handle) ? "tool" : isAgentHandle({ root, handle }) ? "agent" : "human";
}

/** The names in a text that are meant as mentions. */
export const addressees = (text: string): string[] => [...findMentions(text.replace(NOT_AN_ADDRESS, "")).keys()];

function urgencyByAddress(
  { root, handle }: AgentId,
  { joined, listens }: Pick<Delivery, "joined" | "listens">,
  { id, handle: sender, text }: Pick<ChatMessage, "id" | "handle" | "text">,
): Urgency | undefined {
  if (sender === handle || sender.startsWith("[")) return undefined;
  const statement = text.replace(QUERY, "");
  const mentions = findMentions(statement);
  if (mentions.has(handle)) return "now";
  if (id <= joined) return undefined;
  if (mentions.has(TEAM)) return "now";
  if (isToolHandle(sender) || statement.trim() === "") return undefined;
  const isUnaddressed = (): boolean => addressees(text).length === 0;
  if (handle === LEAD_HANDLE && isUnaddressed() && senderKind(root, sender) === "human") return "now";
  // "Can you look at this, @builder?" must not wake, but should not be lost either.
  const all = findMentions(text);
  if (all.has(handle) || all.has(TEAM)) return "quiet";
  return listens === "all" ? "batch" : undefined;
}

/** How a message reaches this agent, or `undefined` if it does not. */
export function urgencyFor(
  agent: AgentId,
  delivery: Pick<Delivery, "joined" | "listens">,
  message: Pick<ChatMessage, "id" | "handle" | "text"> & Partial<ChatMessage>,
): Urgency | undefined {
  const urgency = urgencyByAddress(agent, delivery, message);
  // Last, as it reads a file, and most messages are for someone else.
  return urgency && !isOfThePast(agent.root, message) ? urgency : undefined;
}
