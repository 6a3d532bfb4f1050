import { join } from "node:path";
import { isFolder, pathExists, shellCommand, statePath } from "@nbs/core";
import { createBus, inspectBus } from "nbs-bus";
import type { Place } from "../../payload.ts";
import { count, type Examination, fromMessage, problem, RUN_FIX, skipped, warning } from "../check.ts";

/** Younger events are the ordinary state of a bus, whatever its `ack-timeout`. */
const FORGOTTEN_MS = 24 * 3_600_000;

function withoutBus(root: string, dir: string): Examination {
  if (!pathExists(statePath(root, "project-id")) || pathExists(dir)) return skipped("No bus here");
  const run = (): string => {
    createBus(dir);
    return "Made an empty bus.";
  };
  return {
    summary: "No bus",
    faults: [problem(`${dir} is missing, so no event is published.`, RUN_FIX, { id: dir, run })],
  };
}

export function checkBus({ root }: Place): Examination {
  const dir = statePath(root, "events");
  if (!isFolder(dir)) return withoutBus(root, dir);
  const { config, configProblems, pending, malformed, processedBytes } = inspectBus(dir);
  const command = (name: string): string => shellCommand(["nbs-bus", name, dir]);
  const faults = [
    ...malformed.map((name) =>
      problem(
        `${join(dir, name)} cannot be read as an event, so nobody gets it.`,
        "Mend it, or move it out of the bus.",
      ),
    ),
    ...configProblems.map((message) => fromMessage("warning", message, "Mend or remove that line.")),
  ];
  const before = Date.now() - Math.max(FORGOTTEN_MS, config.ackTimeout * 1000);
  const forgotten = config.ackTimeout > 0 ? pending.filter(({ time }) => time.getTime() < before).length : 0;
  if (forgotten > 0) {
    const remedy = `Acknowledge those that are dealt with. List them: ${command("check")}`;
    faults.push(warning(`Nobody has acknowledged ${count(forgotten, "event")} for over a day.`, remedy));
  }
  // Sidecars prune only now and then.
  if (processedBytes > 2 * config.retentionMaxBytes) {
    const finding = `Acknowledged events take ${processedBytes} bytes, and retention-max-bytes is ${config.retentionMaxBytes}.`;
    faults.push(warning(finding, `Delete the oldest: ${command("prune")}`));
  }
  return { summary: count(pending.length, "pending event"), faults };
}
