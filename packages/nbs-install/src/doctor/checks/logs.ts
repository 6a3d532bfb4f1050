import { statSync } from "node:fs";
import { statePath } from "@nbs/core";
import { listSessions } from "nbs-ts";
import type { Place } from "../../payload.ts";
import { count, type Examination, warning } from "../check.ts";
import { filesIn } from "../files.ts";

const MIB = 1024 * 1024;
const VERY_LARGE = 500 * MIB;

export function checkLogs({ root }: Place): Examination {
  const ofProject = [...filesIn(statePath(root, "workers"), ".log"), ...filesIn(statePath(root, "history"), ".jsonl")];
  const logs = [
    ...listSessions().map(({ handle, logPath }) => ({
      path: logPath,
      remedy: `When you have done with the session, end it, which deletes its log: nbs-ts kill ${handle}`,
    })),
    ...ofProject.map((path) => ({ path, remedy: "When its agent has ended, compress or delete it." })),
  ].map((log) => ({ ...log, bytes: statSync(log.path, { throwIfNoEntry: false })?.size ?? 0 }));
  const total = logs.reduce((sum, { bytes }) => sum + bytes, 0);
  return {
    summary: `${count(logs.length, "log")}, ${Math.ceil(total / MIB)} MiB`,
    faults: logs
      .filter(({ bytes }) => bytes >= VERY_LARGE)
      .map(({ path, bytes, remedy }) => warning(`${path} has grown to ${Math.round(bytes / MIB)} MiB.`, remedy)),
  };
}
