import { pathExists, UsageError, waitFor } from "@nbs/core";
import { type SentMessage, sendMessage } from "nbs-chat";
import { type AgentId, agentPath } from "../agent-id.ts";
import { agentRecordPath } from "../agent-record.ts";
import { ensureProjectChat } from "../project.ts";
import { isRemoteHandle } from "../remote/agents.ts";
import { nodesFolder } from "../remote/nodes.ts";
import { remoteAgentFor } from "../remote/reach.ts";
import { hasReceipt, receiptsFolder, remoteReceipts } from "../remote/receipts.ts";
import { liveRelay } from "../remote/relay-record.ts";
import { requireAgent } from "../status.ts";
import { readDelivery } from "./record.ts";

/** A message of the project's chat. */
export interface MessageId {
  identity: string;
  id: number;
}

/** A relay reads its team once a second, so an agent that has just been started elsewhere may not be known yet. */
const ANNOUNCEMENT_MS = 3000;

async function isOnOtherNode(agent: AgentId): Promise<boolean> {
  const mayBeNew = !pathExists(agentRecordPath(agent)) && liveRelay(agent.root)?.state === "connected";
  if (!mayBeNew) return remoteAgentFor(agent) !== undefined;
  const paths = [nodesFolder(agent.root)];
  return (await waitFor(() => remoteAgentFor(agent), { paths, timeoutMs: ANNOUNCEMENT_MS })) !== undefined;
}

/** Posts to the project's chat, with the agent's handle in front unless the text starts with it. */
export async function sendToAgent(agent: AgentId, from: string, text: string): Promise<SentMessage> {
  if (!(await isOnOtherNode(agent))) requireAgent(agent);
  if (text.trim() === "") throw new UsageError("The message is empty. Say what the agent should know.");
  if (from === agent.handle) {
    throw new UsageError(`'${from}' is not given its own messages. Name another agent, or another sender with --from.`);
  }
  const isAddressed = new RegExp(`^@${agent.handle}(?![\\w?-]|\\\\\\?)`).test(text);
  const chat = await ensureProjectChat(agent.root);
  return sendMessage(chat, { handle: from, text: isAddressed ? text : `@${agent.handle} ${text}` });
}

/** For a message that is meant for this agent: whether its CLI has shown that it entered the conversation. */
export function isDelivered(agent: AgentId, { identity, id }: MessageId): boolean {
  const delivery = readDelivery(agent);
  if (delivery?.chat === identity && delivery.cursor >= id) return true;
  return isRemoteHandle(agent) && hasReceipt(remoteReceipts(agent, identity), id);
}

/** Gives false on timeout, with the message still queued. */
export async function waitForReceipt(agent: AgentId, message: MessageId, timeoutMs?: number): Promise<boolean> {
  const check = (): true | undefined => isDelivered(agent, message) || undefined;
  return (await waitFor(check, { paths: [agentPath(agent), receiptsFolder(agent.root)], timeoutMs })) ?? false;
}

function loginName(): string {
  try {
    return process.getBuiltinModule("node:os").userInfo().username;
  } catch {
    // A user with no entry in the system's list, as in some containers.
    return "user";
  }
}

/** Who the caller is in the chat: `NBS_HANDLE`, else the login name. */
export function senderHandle(): string {
  return process.env.NBS_HANDLE || process.env.LOGNAME || process.env.USER || loginName();
}
