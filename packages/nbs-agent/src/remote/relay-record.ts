// What the project's relay says of itself, in `.nbs/relay/status.json`. It is written on a change, never on a timer.
import {
  ensureStateFolders,
  isProcessIdentity,
  isRunning,
  type ProcessIdentity,
  type RecordFormat,
  readRecord,
  statePath,
  writeRecord,
} from "@nbs/core";

export interface RelayRecord {
  root: string;
  process: ProcessIdentity;
  /** The servers' addresses, without credentials. */
  server: string;
  team: string;
  node: string;
  /** How many queued tasks the node runs at a time. */
  accept_work: number;
  state: "connecting" | "connected";
  /** When the state began, in UTC. */
  since: string;
  /** What fails at present and is being tried again, a line each. */
  problems: string[];
}

function parse(fields: Record<string, unknown>): RelayRecord | undefined {
  const { root, process, server, team, node, accept_work, state, since, problems } = fields;
  if (typeof root !== "string" || typeof server !== "string" || typeof since !== "string") return undefined;
  if (typeof team !== "string" || typeof node !== "string" || typeof accept_work !== "number") return undefined;
  if (!isProcessIdentity(process) || (state !== "connecting" && state !== "connected")) return undefined;
  if (!Array.isArray(problems)) return undefined;
  return { root, process, server, team, node, accept_work, state, since, problems: problems.map(String) };
}

const RELAY: RecordFormat<RelayRecord> = { version: 1, parse };

export const relayRecordPath = (root: string): string => statePath(root, "relay", "status.json");

/** The record of the relay that runs, or that ran last. */
export const readRelayRecord = (root: string): RelayRecord | undefined => readRecord(relayRecordPath(root), RELAY);

export function liveRelay(root: string): RelayRecord | undefined {
  const record = readRelayRecord(root);
  // A copy of the project's folder names the original's relay.
  return record?.root === root && isRunning(record.process) ? record : undefined;
}

export function writeRelayRecord(record: RelayRecord): void {
  ensureStateFolders(record.root, "relay");
  writeRecord(relayRecordPath(record.root), RELAY, record);
}
