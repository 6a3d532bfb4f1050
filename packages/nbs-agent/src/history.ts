// `.nbs/history/<handle>.jsonl` only grows, one entry to a line, under the agent's lock. It outlasts the agent.
import { appendFileSync } from "node:fs";
import { dirname } from "node:path";
import { ensureFolder, isRecord, listFolder, NewerFormatError, statePath, warn } from "@nbs/core";
import { type AgentId, isHandle } from "./agent-id.ts";
import { readFrom } from "./read-from.ts";

export type ApprovalOutcome = "requested" | "approved" | "denied" | "granted" | "withdrawn";

export type HistoryNews =
  | { type: "state"; state: string; reason?: string; ending?: string }
  | { type: "receipt"; chat: string; messages: number[] }
  | { type: "approval"; approval: string; outcome: ApprovalOutcome; tool: string; subject: string; reason?: string }
  | { type: "conversation"; runtime: string; conversation: string; transcript: string }
  | { type: "first-act"; act: "search" | "write" }
  | { type: "notice"; text: string };

/** Ids count from 0, and are never changed or reused. */
export type HistoryEntry = { id: number; time: string } & HistoryNews;

const VERSION = 1;
const TAIL_BYTES = 4096;
const EXTENSION = ".jsonl";

export function historyPath({ root, handle }: AgentId): string {
  return statePath(root, "history", handle + EXTENSION);
}

/** Every handle that an agent has had in this run of the project. */
export function listHistoryHandles(root: string): string[] {
  const files = listFolder(statePath(root, "history")).filter((name) => name.endsWith(EXTENSION));
  return files
    .map((name) => name.slice(0, -EXTENSION.length))
    .filter(isHandle)
    .sort();
}

function parseLine(line: string): Record<string, unknown> | undefined {
  try {
    const fields: unknown = JSON.parse(line);
    return isRecord(fields) && typeof fields.id === "number" && typeof fields.type === "string" ? fields : undefined;
  } catch {
    return undefined;
  }
}

const entryOf = ({ schema_version: _, ...entry }: Record<string, unknown> = {}): HistoryEntry => entry as HistoryEntry;

/** A damaged line at the end still uses up its id. */
function nextId(text: string): number | undefined {
  const lines = text.split("\n").filter(Boolean);
  const last = lines.findLastIndex((line) => parseLine(line));
  return last < 0 ? undefined : Number(parseLine(lines[last] ?? "")?.id) + lines.length - last;
}

/** Hold the agent's lock. */
export function appendHistory(agent: AgentId, news: HistoryNews): void {
  const path = historyPath(agent);
  ensureFolder(dirname(path));
  const tail = readFrom(path, -TAIL_BYTES) ?? "";
  const id = nextId(tail) ?? nextId(readFrom(path, 0) ?? "") ?? 0;
  const line = JSON.stringify({ schema_version: VERSION, id, time: new Date().toISOString(), ...news });
  appendFileSync(path, `${tail === "" || tail.endsWith("\n") ? "" : "\n"}${line}\n`, { mode: 0o600, flush: true });
}

/** Oldest first. A damaged line is named and skipped. */
export function readHistory(agent: AgentId): HistoryEntry[] {
  const path = historyPath(agent);
  // What follows the last line end is still being written.
  const lines = (readFrom(path, 0) ?? "").split("\n").slice(0, -1);
  return lines.flatMap((line, index): HistoryEntry[] => {
    const fields = parseLine(line);
    if (!fields && line.trim() !== "") warn(`skipping damaged line ${index + 1} of ${path}`);
    if (!fields) return [];
    const version = fields.schema_version;
    if (Number(version) > VERSION) {
      throw new NewerFormatError(
        `${path} has schema_version ${version}, and this NBS knows up to ${VERSION}. Update NBS.`,
      );
    }
    return [entryOf(fields)];
  });
}

/** The entries after an id, for a reader that follows the file. If the id lies beyond it, the file is new: all of it. */
export function readHistoryAfter(agent: AgentId, id: number): HistoryEntry[] {
  const recent = (readFrom(historyPath(agent), -TAIL_BYTES) ?? "").split("\n").slice(1, -1).map(parseLine);
  const isEnough =
    recent.some((fields) => fields?.id === id) && recent.every((fields) => fields?.schema_version === VERSION);
  const entries = isEnough ? recent.map(entryOf) : readHistory(agent);
  return (entries.at(-1)?.id ?? -1) < id ? entries : entries.filter((entry) => entry.id > id);
}
