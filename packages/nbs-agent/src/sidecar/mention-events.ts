import { statePath } from "@nbs/core";
import { acknowledgeAll, listPending, readEvent } from "nbs-bus";
import type { ChatMessage } from "nbs-chat";
import type { AgentId } from "../agent-id.ts";
import { readQueue } from "../delivery/queue.ts";

const LOOK_BACK = 1000;
const COMPARED_LENGTH = 400;

/** An event's payload is cut, and its line ends may differ. */
const opening = (payload: string): string => payload.slice(0, COMPARED_LENGTH).replace(/\s+/g, " ").trim();

/** Acknowledges the events of those mentions of an agent that it has received, or that need no delivery. */
export async function clearMentionEvents(agent: AgentId): Promise<void> {
  const bus = statePath(agent.root, "events");
  const ownType = new RegExp(`^chat-(mention|interrupt|query)(-${agent.handle})?$`);
  // Listed first, so that each has its message in the chat as it is read next.
  const events = listPending(bus).filter(({ source, type }) => source === "nbs-chat" && ownType.test(type));
  if (events.length === 0) return;
  const { messages, delivery, tail } = await readQueue(agent);
  const payloadOf = ({ handle, text }: ChatMessage): string => opening(`@${agent.handle} from ${handle}: ${text}`);
  const done = new Set([...(tail?.after(Math.max(-1, delivery.cursor - LOOK_BACK)) ?? [])].map(payloadOf));
  for (const message of messages) if (message.urgency !== "quiet") done.delete(payloadOf(message));
  const over = events.filter(({ name }) => done.has(opening(readEvent(bus, name)?.payload ?? "")));
  acknowledgeAll(
    bus,
    over.map(({ name }) => name),
  );
}
