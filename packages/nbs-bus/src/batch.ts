// A batch is published as it arrives, in groups that share one sync of the folder. A group is reported
// only after that sync, so whatever is reported as published is on disk.
import { explain, listFolder, NbsError, UsageError } from "@nbs/core";
import { findDuplicate, withDedupLock } from "./dedup.ts";
import { parseEventLine } from "./event-json.ts";
import { ensureProcessedFolder, requireBus } from "./folder.ts";
import { type Chunks, type InputLine, inputLines, MAX_LINE_BYTES } from "./input-lines.ts";
import type { PublishResult } from "./publish.ts";
import { commit, store } from "./store.ts";

export interface BatchOptions {
  /** In seconds. The default is 0, which is off, whatever the bus's settings say. */
  dedupWindow?: number;
}

export type LineResult = { line: number } & (PublishResult | { status: "refused"; reason: string });

interface GroupOutcome {
  results: LineResult[];
  /** What ended the batch after those results. */
  stop?: NbsError;
}

const GROUP_LINES = 256;

function stoppedAt(line: number, cause: unknown): NbsError {
  const message = `cannot publish line ${line}: ${explain(cause)} Nothing from that line on is published.`;
  return new NbsError(message, { cause, exitCode: cause instanceof NbsError ? cause.exitCode : undefined });
}

function publishGroup(dir: string, lines: readonly InputLine[], window: number): GroupOutcome {
  const outcome: GroupOutcome = { results: [] };
  const pending = window > 0 ? listFolder(dir) : [];
  const stored: string[] = [];
  for (const { number: line, bytes } of lines) {
    if (!bytes) {
      // Its end may never come, so it cannot be skipped.
      const limits = `${MAX_LINE_BYTES / 2 ** 20} MiB for a line, and 1 MiB for its payload`;
      outcome.stop = stoppedAt(line, new UsageError(`it is too long: the limit is ${limits}.`));
      break;
    }
    try {
      const event = parseEventLine(bytes);
      if (!event) continue;
      const original = findDuplicate(dir, pending, event, window);
      if (original !== undefined) {
        outcome.results.push({ line, status: "duplicate", original });
        continue;
      }
      const name = store(dir, event);
      stored.push(name);
      if (window > 0) pending.push(name);
      outcome.results.push({ line, status: "published", name });
    } catch (error) {
      if (!(error instanceof UsageError)) {
        outcome.stop = stoppedAt(line, error);
        break;
      }
      outcome.results.push({ line, status: "refused", reason: error.message });
    }
  }
  if (stored.length > 0) commit(dir, stored);
  return outcome;
}

/**
 * Publishes JSON Lines, and yields what became of each line that is not blank, a group at a time. A bad
 * line is refused and the rest go on. If this throws, only what it has yielded is published.
 */
export async function* publishLines(
  dir: string,
  input: Chunks,
  options: BatchOptions = {},
): AsyncGenerator<LineResult[]> {
  const window = options.dedupWindow ?? 0;
  requireBus(dir);
  for await (const lines of inputLines(input)) {
    for (let start = 0; start < lines.length; start += GROUP_LINES) {
      const group = lines.slice(start, start + GROUP_LINES);
      let outcome: GroupOutcome;
      try {
        requireBus(dir);
        ensureProcessedFolder(dir);
        outcome = await withDedupLock(dir, window, () => publishGroup(dir, group, window));
      } catch (error) {
        throw stoppedAt(group[0]?.number ?? 1, error);
      }
      if (outcome.results.length > 0) yield outcome.results;
      if (outcome.stop) throw outcome.stop;
    }
  }
}
