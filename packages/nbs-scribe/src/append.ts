// Under the lock, a writer stores the ledger, then any archive, then the log, and then publishes. Replacing the
// log is the one step that counts. After a kill before it, the next writer takes the archive back; after a kill
// past it, the next writer publishes the checkpoint.
import { accessSync, constants, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import {
  createFileAtomic,
  type DecodedText,
  decodeText,
  ensureFolder,
  explain,
  isFolder,
  NbsError,
  removeFile,
  removeStaleDrafts,
  UsageError,
  warn,
  withLock,
  writeFileAtomic,
} from "@nbs/core";
import { freeArchiveName, listArchives } from "./archive-names.ts";
import { formatId, parseId } from "./decision.ts";
import { announce, type Bus, newCheckpoint, openBus } from "./events.ts";
import { readHistory, readPart } from "./history.ts";
import { currentTally, type Ledger, readLedger, type Tally, writeLedger } from "./ledger.ts";
import { planAppend } from "./log-edit.ts";
import { readLogBytes, realLogPath } from "./log-file.ts";
import { bareLogText } from "./log-format.ts";
import { entryBody, type NewDecision } from "./new-decision.ts";
import { headerField, outline } from "./outline.ts";

export interface AppendOptions {
  /** The default is the bus of the log's project, else that of the current project. */
  busDir?: string;
}

/** An id further ahead of the clock is taken for a slip, such as milliseconds, and later ids do not follow it. */
const MAX_LEAD_SECONDS = 86_400;

function openLog(log: string): DecodedText {
  const bytes = readLogBytes(log);
  // Replacing a file would get past its being read-only.
  if (bytes) accessSync(log, constants.W_OK);
  const file = decodeText(bytes ?? Buffer.alloc(0));
  if (file.text === "") return { ...file, text: bareLogText() };
  const looksLikeLog = /log\.md$/i.test(log) || /^#+ *(decisions?\b|D-\d)/im.test(file.text);
  if (looksLikeLog || headerField(file.text, "Decision count") !== undefined) return file;
  throw new UsageError(`${log} is not a decision log. Name one, such as .nbs/scribe/<chat>-log.md.`);
}

function takeBackArchive(log: string, ledger: Ledger | undefined, ids: readonly number[]): void {
  if (!ledger?.archive || ids.includes(ledger.last_id)) return;
  const path = listArchives(log).find((archive) => basename(archive) === ledger.archive);
  const live = new Set(ids.map(formatId));
  if (path && readPart(path, true)?.decisions.every(({ id }) => live.has(id))) removeFile(path);
}

function historyIds(log: string): number[] {
  return [...readHistory(log)].flatMap(({ decisions }) => decisions.map(({ id }) => Number(id.slice("D-".length))));
}

function nextId(taken: readonly number[], lastId: number): number {
  const now = Math.floor(Date.now() / 1000);
  const highest = taken.reduce((most, id) => (id > most && id < now + MAX_LEAD_SECONDS ? id : most), lastId);
  const used = new Set(taken);
  let id = Math.max(now, highest + 1);
  while (used.has(id)) id++;
  return id;
}

function settleCheckpoints(log: string, last_id: number, tally: Tally): void {
  try {
    writeLedger(log, { last_id, before: tally, after: tally });
  } catch (error) {
    // The decision is logged, and publishing a checkpoint again adds nothing.
    warn(explain(error));
  }
}

function append(log: string, decision: NewDecision, body: string, bus: Bus): string {
  const file = openLog(log);
  const { entries } = outline(file.text);
  const ids = entries.map(({ seconds }) => seconds);
  const ledger = readLedger(log);
  takeBackArchive(log, ledger, ids);
  removeStaleDrafts(dirname(log));

  const replaced = decision.supersedes && parseId(decision.supersedes, "--supersedes");
  // While its last entry is in the log, the ledger vouches for the archives' ids.
  const taken = ledger && ids.includes(ledger.last_id) && !replaced ? ids : historyIds(log);
  const isUnknown = replaced && !taken.map(formatId).includes(replaced);
  const last_id = nextId(taken, ledger?.last_id ?? 0);
  const id = formatId(last_id);

  const edit = planAppend(file, entries, `### ${id} ${body}`);
  const before = currentTally(ledger, ids, bus.interval);
  const count = before.since_checkpoint + 1;
  const due = count >= bus.interval ? [newCheckpoint(log, id, count)] : [];
  const after = { entries: edit.entries, since_checkpoint: due.length > 0 ? 0 : count, owed: [...before.owed, ...due] };
  const archive = edit.archive && freeArchiveName(log);

  writeLedger(log, { last_id, before, after, archive });
  if (edit.archive && archive) {
    const path = join(dirname(log), archive);
    if (!createFileAtomic(path, edit.archive, { mode: statSync(log).mode & 0o777 })) {
      throw new NbsError(`Cannot archive ${log}: ${path} has just appeared. Try again.`);
    }
  }
  writeFileAtomic(log, edit.log);

  if (isUnknown) warn(`${id} supersedes ${replaced}, which is not in ${log} or its archives. Check the id.`);
  const owed = announce(bus, `${id} ${decision.summary}`, after.owed);
  if (owed.length < after.owed.length) settleCheckpoints(log, last_id, { ...after, owed });
  return id;
}

/** Adds a decision to a log, which is made if need be, and publishes its events. Gives the id. */
export async function logDecision(path: string, decision: NewDecision, options: AppendOptions = {}): Promise<string> {
  const body = entryBody(decision);
  const log = realLogPath(path);
  if (path === "" || path.endsWith("/") || isFolder(log)) {
    throw new UsageError(`The log must be a file, not '${path}'. Name one, such as .nbs/scribe/<chat>-log.md.`);
  }
  const bus = openBus(resolve(path), options.busDir);
  ensureFolder(dirname(log));
  return withLock(`${log}.lock`, (): string => append(log, decision, body, bus));
}
