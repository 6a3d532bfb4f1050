import { dirname } from "node:path";
import { ensureFolder, writeFileAtomic } from "@nbs/core";
import { type AgentId, agentPath } from "../agent-id.ts";
import type { Queue, QueuedMessage } from "./queue.ts";
import { showBatch, showMessage, showRest } from "./wording.ts";

export interface Composed {
  text: string;
  messages: QueuedMessage[];
}

const MAX_CHARACTERS = 8000;
const SHRINK = 0.9;

/** As many of the oldest messages as the CLI passes on uncut. One that is too long alone is given as its start and a file. */
export function compose(agent: AgentId, queue: Queue, token: string, fits: (text: string) => boolean): Composed {
  const { chat, handed } = queue.delivery;
  const fileOf = ({ id }: QueuedMessage): string => agentPath(agent, "messages", `${chat}-${id}.txt`);
  const show = (message: QueuedMessage, room: number): [shown: string, isCut: boolean] => {
    // No character takes more than two code units.
    const start = Array.from(message.text.slice(0, room * 2))
      .slice(0, room)
      .join("");
    const shown = showMessage(agent.root, token, { ...message, text: start }, message.id <= handed);
    return start === message.text ? [shown, false] : [`${shown}\n${showRest(token, fileOf(message))}`, true];
  };

  const parts: string[] = [];
  for (const message of queue.messages) {
    let [part, isCut] = show(message, MAX_CHARACTERS);
    const isTooLong = (): boolean => !fits(showBatch(token, [...parts, part]));
    if (parts.length > 0 && isTooLong()) break;
    for (let room = MAX_CHARACTERS; room > 0 && isTooLong(); ) {
      room = Math.floor(room * SHRINK);
      [part, isCut] = show(message, room);
    }
    if (isCut) {
      ensureFolder(dirname(fileOf(message)));
      writeFileAtomic(fileOf(message), message.text, { mode: 0o600 });
    }
    parts.push(part);
  }
  return { text: showBatch(token, parts), messages: queue.messages.slice(0, parts.length) };
}
