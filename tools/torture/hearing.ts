// What the model was given, agent by agent, read from its requests alone. A request holds the whole conversation so
// far, so one hand-over shows in many. Each hand-over has a code of its own, which tells it from a repeat.
import { textsIn } from "../testkit/src/model/protocol.ts";
import type { ModelRequest } from "../testkit/src/model/server.ts";
import type { Trial } from "./trial.ts";

/** A message of the chat, whose text is one line. */
export interface Addressed {
  id: number;
  to: string;
  text: string;
}

interface HandOver {
  agent: string;
  id: number;
  text: string;
  isMarked: boolean;
}

const OWNER = /Your NBS handle is '([\w-]+)'/;
const MESSAGE = /\[NBS (\w+): message (\d+) from [^\]\n]*?(; you may have seen this id before)?\]\n(.*)/g;

export class Hearing {
  private readonly handOvers = new Map<string, HandOver>();
  /** The ids in each agent's latest request. */
  private readonly remembered = new Map<string, Set<number>>();

  add({ body }: Pick<ModelRequest, "body">): void {
    const agent = OWNER.exec(textsIn(body.system).join("\n"))?.[1];
    // A request without tools is on the side, such as for a title.
    if (agent === undefined || !Array.isArray(body.tools) || body.tools.length === 0) return;
    const copies = new Map<string, number>();
    const ids = new Set<number>();
    for (const [, code, id, mark, text = ""] of textsIn(body.messages).join("\n").matchAll(MESSAGE)) {
      const key = `${agent} ${code} ${id}`;
      copies.set(key, (copies.get(key) ?? 0) + 1);
      this.handOvers.set(`${key} ${copies.get(key)}`, { agent, id: Number(id), text, isMarked: mark !== undefined });
      ids.add(Number(id));
    }
    this.remembered.set(agent, ids);
  }

  private of({ id, to }: Addressed): HandOver[] {
    return [...this.handOvers.values()].filter((handOver) => handOver.id === id && handOver.agent === to);
  }

  has(message: Addressed): boolean {
    return this.of(message).length > 0;
  }

  /** Checks all that was heard against all that was said. */
  close(trial: Trial, messages: readonly Addressed[]): void {
    trial.note("marked repeats", 0);
    for (const message of messages) {
      const about = `message ${message.id} for ${message.to}`;
      const [first, ...repeats] = this.of(message);
      if (first) trial.count("read");
      else trial.violate("lost", about);
      for (const { isMarked } of repeats) {
        if (isMarked) trial.note("marked repeats");
        else trial.violate("doubled", `${about} came again without a mark`);
      }
      if (first && !this.remembered.get(message.to)?.has(message.id)) trial.note("not in the last conversation");
    }
    const said = new Map(messages.map((message) => [message.id, message]));
    for (const { agent, id, text } of this.handOvers.values()) {
      trial.require(said.get(id)?.to === agent, `${agent} was given message ${id}, which is not for it`);
      trial.require(said.get(id)?.text === text, `${agent} was given message ${id} as: ${text}`, "torn");
    }
  }
}
