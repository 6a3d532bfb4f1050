// `<log>.meta` holds what the log cannot tell: the last id given out, and how far off the next checkpoint is.
// It is written before the log, with the tally both without and with the new entry. Whether that entry is in
// the log then tells the next writer which is true. It outlives `nbs-chat-init`, so that no id comes twice.
import { isRecord, type RecordFormat, readRecord, writeRecord } from "@nbs/core";

export interface Checkpoint {
  /** The event's file name, chosen beforehand so that publishing can be repeated. */
  name: string;
  payload: string;
}

export interface Tally {
  /** How many entries the log held. Any more were added by hand. */
  entries: number;
  since_checkpoint: number;
  /** Checkpoints that may not have been published yet. */
  owed: Checkpoint[];
}

export interface Ledger {
  last_id: number;
  before: Tally;
  after: Tally;
  /** The name of the archive that was to be made along with that entry. */
  archive?: string;
}

const isCount = (value: unknown): value is number => Number.isSafeInteger(value) && Number(value) >= 0;

function isCheckpoint(value: unknown): value is Checkpoint {
  return isRecord(value) && typeof value.name === "string" && typeof value.payload === "string";
}

function isTally(value: unknown): value is Tally {
  if (!isRecord(value) || !Array.isArray(value.owed)) return false;
  return isCount(value.entries) && isCount(value.since_checkpoint) && value.owed.every(isCheckpoint);
}

const FORMAT: RecordFormat<Ledger> = {
  version: 1,
  parse({ last_id, before, after, archive }: Record<string, unknown>): Ledger | undefined {
    if (!isCount(last_id) || !isTally(before) || !isTally(after)) return undefined;
    return { last_id, before, after, archive: typeof archive === "string" ? archive : undefined };
  },
};

export const readLedger = (log: string): Ledger | undefined => readRecord(`${log}.meta`, FORMAT);

export const writeLedger = (log: string, ledger: Ledger): void => writeRecord(`${log}.meta`, FORMAT, ledger, {});

/** The tally of a log that holds the entries with these ids. An empty log starts afresh. */
export function currentTally(ledger: Ledger | undefined, ids: readonly number[], interval: number): Tally {
  const entries = ids.length;
  if (!ledger || entries === 0) return { entries, since_checkpoint: entries % interval, owed: [] };
  const known = ids.includes(ledger.last_id) ? ledger.after : ledger.before;
  const addedByHand = Math.max(0, entries - known.entries);
  return { entries, since_checkpoint: known.since_checkpoint + addedByHand, owed: known.owed };
}
