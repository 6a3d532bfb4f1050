import { type ChatMessage, type ChatTail, readTail } from "nbs-chat";
import type { AgentId } from "../agent-id.ts";
import { chatPath, projectChat } from "../project.ts";
import { type Urgency, urgencyFor } from "./audience.ts";
import { type Delivery, newDelivery, readDelivery, startOfChat } from "./record.ts";

export interface QueuedMessage extends ChatMessage {
  urgency: Urgency;
}

export interface Queue {
  /** Brought up to date with the chat, but not stored. */
  delivery: Delivery;
  /** All that is not yet received, oldest first. */
  messages: QueuedMessage[];
  tail: ChatTail | undefined;
}

export async function readProjectTail(root: string): Promise<ChatTail | undefined> {
  const chat = projectChat(root);
  return chat === undefined ? undefined : readTail(chatPath(root, chat));
}

/** A new chat is heard from its start, and so is all of it if the record is lost: a repeat is better than a gap. */
export function queueIn(agent: AgentId, stored: Delivery | undefined, tail: ChatTail | undefined): Queue {
  const known = stored ?? newDelivery();
  if (!tail) return { delivery: known, messages: [], tail };
  const delivery = known.chat === tail.identity ? known : { ...known, ...startOfChat(tail.identity) };
  const messages: QueuedMessage[] = [];
  for (const message of tail.after(delivery.cursor)) {
    const urgency = urgencyFor(agent, delivery, message);
    if (urgency) messages.push({ ...message, urgency: message.id <= delivery.quiet ? "quiet" : urgency });
  }
  return { delivery, messages, tail };
}

export async function readQueue(agent: AgentId): Promise<Queue> {
  const stored = readDelivery(agent);
  return queueIn(agent, stored, await readProjectTail(agent.root));
}

export const countWaiting = ({ messages }: Queue): number =>
  messages.filter(({ urgency }) => urgency !== "quiet").length;
