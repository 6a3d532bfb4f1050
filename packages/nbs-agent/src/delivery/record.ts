// An agent's queue is not stored: it is the chat's messages for it after its cursor. Handing messages to the CLI
// notes a batch. The cursor moves only when the CLI's transcript holds the batch's token, and no further batch is
// handed over before that. A batch stays on record until the model has replied, so a crash repeats it.
import { isRecord, type RecordFormat, readRecord, writeRecord } from "@nbs/core";
import { type AgentId, agentPath } from "../agent-id.ts";
import { numbers, optionalText } from "../fields.ts";

export interface Batch {
  token: string;
  ids: number[];
  /** The cursor before it. */
  after: number;
  handed_at: number;
  entered: boolean;
  runtime: string;
  /** The transcript at the hand-over: its path, size and inode. */
  transcript: string | undefined;
  offset: number;
  inode: number;
}

export interface Delivery {
  /** The identity of the chat, under which all these ids hold. Empty while the project has none. */
  chat: string;
  /** Every message for the agent up to this id has been received. */
  cursor: number;
  /** The newest message when the agent first joined. Up to there, only its own handle counts. */
  joined: number;
  /** The newest message at its latest launch. */
  launched: number;
  /** The highest id that was ever handed over. */
  handed: number;
  /** Messages up to this id wake nobody: their turn was interrupted. */
  quiet: number;
  listens: "mentions" | "all";
  batches: Batch[];
  /** When other agents woke it in the last hour, in Unix milliseconds. */
  wakes: number[];
  /** Hand-overs in the middle of a turn that have not yet added up to a wake. */
  nudges: number;
  /** Hand-overs in a row that never entered the conversation. */
  misses: number;
  missed_at?: number;
  /** Why its messages are held back, once the human has been told; and the event that told. */
  held?: string;
  held_event?: string;
}

function parseBatch(fields: Record<string, unknown>): Batch {
  return {
    token: String(fields.token),
    ids: numbers(fields.ids),
    after: Number(fields.after),
    handed_at: Number(fields.handed_at),
    entered: fields.entered === true,
    runtime: String(fields.runtime),
    transcript: optionalText(fields.transcript),
    offset: Number(fields.offset) || 0,
    inode: Number(fields.inode) || 0,
  };
}

const DELIVERY: RecordFormat<Delivery> = {
  version: 1,
  parse(fields): Delivery | undefined {
    const { chat, cursor, joined, launched, handed, batches } = fields;
    if (typeof chat !== "string" || !Array.isArray(batches)) return undefined;
    if (![cursor, joined, launched, handed].every(Number.isInteger)) return undefined;
    return {
      chat,
      cursor: Number(cursor),
      joined: Number(joined),
      launched: Number(launched),
      handed: Number(handed),
      quiet: typeof fields.quiet === "number" ? fields.quiet : -1,
      listens: fields.listens === "all" ? "all" : "mentions",
      batches: batches.filter(isRecord).map(parseBatch),
      wakes: numbers(fields.wakes),
      nudges: Number(fields.nudges) || 0,
      misses: Number(fields.misses) || 0,
      missed_at: Number(fields.missed_at) || undefined,
      held: optionalText(fields.held),
      held_event: optionalText(fields.held_event),
    };
  },
};

/** Positions at the very start of a chat. */
export function startOfChat(
  chat: string,
): Pick<Delivery, "chat" | "cursor" | "joined" | "launched" | "handed" | "quiet" | "batches"> {
  return { chat, cursor: -1, joined: -1, launched: -1, handed: -1, quiet: -1, batches: [] };
}

export function newDelivery(): Delivery {
  return { ...startOfChat(""), listens: "mentions", wakes: [], nudges: 0, misses: 0 };
}

export function readDelivery(agent: AgentId): Delivery | undefined {
  return readRecord(agentPath(agent, "delivery.json"), DELIVERY);
}

/** Hold the agent's lock. */
export function writeDelivery(agent: AgentId, delivery: Delivery): void {
  writeRecord(agentPath(agent, "delivery.json"), DELIVERY, delivery);
}

export function inFlight({ batches }: Delivery): Batch | undefined {
  return batches.find(({ entered }) => !entered);
}
