import { join } from "node:path";
import {
  isProcessIdentity,
  type ProcessIdentity,
  pathExists,
  type RecordFormat,
  readRecord,
  writeRecord,
} from "@nbs/core";
import { FILES } from "./folder.ts";

/** `session.json`. The creator writes it first; from then on only the holder does. */
export interface SessionRecord {
  command: string;
  name?: string;
  root: string;
  cwd: string;
  started_at: string;
  marker: string;
  holder: ProcessIdentity;
  /** The command's process. Absent until it has started, and if it ended at once. */
  leader?: ProcessIdentity;
  /** What still ran on the terminal when the command ended. */
  survivors?: ProcessIdentity[];
}

const FORMAT: RecordFormat<SessionRecord> = {
  version: 1,
  parse(fields: Record<string, unknown>): SessionRecord | undefined {
    const { command, name, root, cwd, started_at, marker, holder, leader, survivors } = fields;
    if (typeof command !== "string" || typeof root !== "string" || typeof cwd !== "string") return undefined;
    if (typeof started_at !== "string" || Number.isNaN(Date.parse(started_at))) return undefined;
    if (typeof marker !== "string" || marker === "" || !isProcessIdentity(holder)) return undefined;
    return {
      command,
      name: typeof name === "string" ? name : undefined,
      root,
      cwd,
      started_at,
      marker,
      holder,
      leader: isProcessIdentity(leader) ? leader : undefined,
      survivors: Array.isArray(survivors) ? survivors.filter(isProcessIdentity) : undefined,
    };
  },
};

export function readSessionRecord(folder: string): SessionRecord | undefined {
  const path = join(folder, FILES.record);
  return pathExists(path) ? readRecord(path, FORMAT) : undefined;
}

export function writeSessionRecord(folder: string, record: SessionRecord): void {
  writeRecord(join(folder, FILES.record), FORMAT, record);
}
