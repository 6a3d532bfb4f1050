// How far messages have come, for whoever sent them. Nothing here takes a lock or changes a record.
import type { ChatMessage } from "nbs-chat";
import type { AgentId } from "../agent-id.ts";
import { listAgentHandles } from "../agent-record.ts";
import { readHistory } from "../history.ts";
import { isMirrored } from "../remote/agents.ts";
import { listRemoteAgents, type RemoteAgent } from "../remote/nodes.ts";
import { remoteAgentFor } from "../remote/reach.ts";
import { hasReceipt, lastReceipt, remoteReceipts, storedReceipts } from "../remote/receipts.ts";
import { urgencyFor } from "./audience.ts";
import { readProjectTail } from "./queue.ts";
import { type Delivery, readDelivery, startOfChat } from "./record.ts";

/** The handles of the agents that a message is meant for. */
export interface MessageReceipt {
  id: number;
  queued: string[];
  delivered: string[];
}

type Sent = Pick<ChatMessage, "id" | "handle" | "text" | "key">;
type Stage = "queued" | "delivered" | undefined;

/** An agent whose record cannot be read is left out; `listAgents` warns of it. */
function deliveries(root: string): [AgentId, Delivery][] {
  return listAgentHandles(root).flatMap((handle): [AgentId, Delivery][] => {
    try {
      const delivery = readDelivery({ root, handle });
      return delivery ? [[{ root, handle }, delivery]] : [];
    } catch {
      return [];
    }
  });
}

function receivedIds(agent: AgentId, chat: string): Set<number> {
  return new Set(
    readHistory(agent).flatMap((entry) => (entry.type === "receipt" && entry.chat === chat ? entry.messages : [])),
  );
}

function stagesOf(agent: AgentId, stored: Delivery, identity: string): (message: Sent) => Stage {
  const delivery = stored.chat === identity ? stored : { ...stored, ...startOfChat(identity) };
  let received: Set<number> | undefined;
  return (message: Sent): Stage => {
    if (!urgencyFor(agent, delivery, message)) return undefined;
    if (message.id > delivery.cursor) return "queued";
    if (message.id > delivery.launched) return "delivered";
    // A launch moves the cursor past messages that the agent was never given.
    received ??= receivedIds(agent, identity);
    return received.has(message.id) ? "delivered" : undefined;
  };
}

/** Receipts go only to the node that a message was sent on. */
function remoteStagesOf(root: string, { handle, listens }: RemoteAgent, identity: string): (message: Sent) => Stage {
  const receipts = remoteReceipts({ root, handle }, identity);
  return (message: Sent): Stage => {
    if (hasReceipt(receipts, message.id)) return "delivered";
    // Messages are given in order, so one before the last receipt will never be.
    if (isMirrored(message) || message.id < lastReceipt(receipts)) return undefined;
    return urgencyFor({ root, handle }, { joined: receipts.joined, listens }, message) && "queued";
  };
}

function listeners(root: string, identity: string): Map<string, (message: Sent) => Stage> {
  const all = new Map(deliveries(root).map(([agent, stored]) => [agent.handle, stagesOf(agent, stored, identity)]));
  const remote = listRemoteAgents(root);
  for (const agent of remote) {
    if (remoteAgentFor({ root, handle: agent.handle }, remote))
      all.set(agent.handle, remoteStagesOf(root, agent, identity));
  }
  return all;
}

/** One receipt for each message. Agents hear only the project's chat, so those of any other are empty. */
export async function receiptsOf(root: string, identity: string, messages: readonly Sent[]): Promise<MessageReceipt[]> {
  const isHeard = messages.length > 0 && (await readProjectTail(root))?.identity === identity;
  const agents = isHeard ? listeners(root, identity) : [];
  return messages.map((message): MessageReceipt => {
    const receipt: MessageReceipt = { id: message.id, queued: [], delivered: [] };
    for (const [handle, stageOf] of agents) {
      const stage = stageOf(message);
      if (stage) receipt[stage].push(handle);
    }
    return receipt;
  });
}

/** Where each agent stands. While this stays the same, so does every receipt. */
export function deliveryCursors(root: string): { handle: string; chat: string; cursor: number }[] {
  const remote = listRemoteAgents(root).flatMap(({ handle }) => {
    const receipts = storedReceipts({ root, handle });
    return receipts ? { handle, chat: receipts.chat, cursor: lastReceipt(receipts) } : [];
  });
  return [...deliveries(root).map(([{ handle }, { chat, cursor }]) => ({ handle, chat, cursor })), ...remote];
}
