import { type ChatTail, joinChat } from "nbs-chat";
import type { AgentId } from "../agent-id.ts";
import { chatPath, projectChat } from "../project.ts";
import { isRemoteHandle } from "../remote/agents.ts";
import { readState } from "../state.ts";
import { type Queue, queueIn, readProjectTail } from "./queue.ts";
import { recoverBatches } from "./receipts.ts";
import { type Delivery, newDelivery, readDelivery, writeDelivery } from "./record.ts";

/** How far back a new agent finds messages that named it before it existed. */
const LOOK_BACK = 100;

function firstDelivery(agent: AgentId, tail: ChatTail | undefined): Delivery {
  if (!tail) return newDelivery();
  const { handle } = agent;
  // Where another node has had the handle, what named it so far was for that node's agent.
  const from = isRemoteHandle(agent) ? tail.lastId : Math.max(-1, tail.lastId - LOOK_BACK);
  // Whoever had the handle before has dealt with what came before their own last message.
  const cursor = [...tail.after(from)].findLast((message) => message.handle === handle)?.id ?? from;
  return { ...newDelivery(), chat: tail.identity, cursor, joined: tail.lastId };
}

/** Readies an agent's delivery for a new launch, before its state is replaced. Hold the agent's lock. */
export async function openDelivery(agent: AgentId, listens: Delivery["listens"], hears: boolean): Promise<Queue> {
  const tail = await readProjectTail(agent.root);
  const delivery = { ...(readDelivery(agent) ?? firstDelivery(agent, tail)), listens, misses: 0 };
  recoverBatches(agent, delivery, readState(agent)?.transcript);
  const queue = queueIn(agent, delivery, tail);
  queue.delivery.launched = tail?.lastId ?? -1;
  if (tail && queue.messages.length === 0) queue.delivery.cursor = tail.lastId;
  writeDelivery(agent, queue.delivery);
  const chat = projectChat(agent.root);
  if (hears && tail && chat !== undefined) await joinChat(chatPath(agent.root, chat), agent.handle);
  return queue;
}
