import {
  type CommandDefinition,
  type Invocation,
  isFolder,
  JSON_OPTION,
  print,
  printJson,
  printLines,
  utcTime,
  warn,
} from "@nbs/core";
import { PRIORITIES } from "../event.ts";
import { processedFolder } from "../folder.ts";
import { type PruneResult, prune } from "../processed.ts";
import { type BusStatus, busStatus } from "../status.ts";
import { busFolder, DIR, integerOption } from "./arguments.ts";
import { countOf, kilobytes } from "./wording.ts";

function pruneLine({ pruned, remainingBytes, maxBytes }: PruneResult): string {
  const between = pruned === 0 ? " /" : " remaining,";
  return `Pruned ${countOf(pruned, "event")} (${kilobytes(remainingBytes)} KB${between} ${kilobytes(maxBytes)} KB limit)`;
}

function statusLines(status: BusStatus): string[] {
  const { pending, byPriority, oldest, stale, ackTimeout, processed, processedBytes } = status;
  const counts = PRIORITIES.map((priority) => `${priority}=${byPriority[priority]}`).join(", ");
  return [
    ...(oldest
      ? [`Pending: ${pending} total (${counts})`, `Oldest pending: ${utcTime(oldest)}`]
      : ["Pending: 0 total"]),
    `Processed: ${processed} events (${kilobytes(processedBytes)} KB)`,
    ...(stale > 0 ? [`WARNING: ${countOf(stale, "stale event")} (unacked > ${ackTimeout}s)`] : []),
  ];
}

function statusJson(status: BusStatus): object {
  return {
    pending: status.pending,
    ...status.byPriority,
    oldest: status.oldest ? utcTime(status.oldest) : null,
    stale: status.stale,
    ack_timeout: status.ackTimeout,
    malformed: status.malformed,
    processed: status.processed,
    processed_bytes: status.processedBytes,
  };
}

export const pruneCommand: CommandDefinition = {
  summary: "Delete the oldest acknowledged events, down to a size",
  arguments: [DIR],
  options: { "max-bytes": { value: "N", help: "How much to keep (default: from config.yaml, else 16777216)" } },
  example: "nbs-bus prune .nbs/events --max-bytes=1048576",
  run(invocation: Invocation): void {
    const dir = busFolder(invocation);
    const result = prune(dir, integerOption(invocation, "max-bytes", 1));
    print(isFolder(processedFolder(dir)) ? pruneLine(result) : "Pruned 0 events (no processed directory)");
  },
};

export const statusCommand: CommandDefinition = {
  summary: "Count pending, stale and acknowledged events",
  arguments: [DIR],
  options: { json: JSON_OPTION },
  example: "nbs-bus status .nbs/events",
  run(invocation: Invocation): void {
    const status = busStatus(busFolder(invocation));
    if (status.malformed > 0) {
      warn(
        `${countOf(status.malformed, "malformed event file")} not counted. Mend each, or clear it with 'nbs-bus ack'.`,
      );
    }
    if (invocation.flag("json")) printJson([statusJson(status)]);
    else printLines(statusLines(status));
  },
};
