import { join } from "node:path";
import { isProject, type RecordFormat, readRecord, statePath } from "@nbs/core";
import { migrate } from "nbs-config";
import type { Place } from "../../payload.ts";
import { attempt, count, type Examination, type Fault, problem, RUN_FIX, skipped, someOf, warning } from "../check.ts";
import { filesIn, readBytes } from "../files.ts";

const RECORD_FOLDERS = [
  "approvals",
  "pipeline",
  "relay",
  "relay/nodes",
  "relay/receipts",
  "sessions",
  "team",
  "team/watchers",
  "worker-state",
  "worktree-state",
];
/** An agent's other JSON files are in its CLI's formats. */
const AGENT_RECORDS = ["delivery", "grants", "launch", "origin", "resumed", "state"];
/** Every kind of record is at its first version. */
const ANY_RECORD: RecordFormat<object> = { version: 1, parse: (fields): object => fields };

function recordPaths(root: string): string[] {
  return [
    ...["project.json", "migrations.json"].map((name) => statePath(root, name)),
    ...RECORD_FOLDERS.flatMap((folder) => filesIn(statePath(root, folder), ".json")),
    ...filesIn(statePath(root, "agents")).flatMap((folder) =>
      AGENT_RECORDS.map((name) => join(folder, `${name}.json`)),
    ),
    ...filesIn(statePath(root, "scribe"), ".meta"),
  ];
}

async function migrationFaults(root: string): Promise<Fault[]> {
  const files = (await migrate(root, { dryRun: true })).flatMap((report) => report.files);
  if (files.length === 0) return [];
  const run = async (): Promise<string> => {
    const migrated = (await migrate(root)).flatMap((report) => report.files);
    return `Migrated ${count(migrated.length, "file")}.`;
  };
  return [warning(`In an earlier format: ${someOf(files)}`, RUN_FIX, { id: "migrate", run })];
}

export async function checkSchemas({ root }: Place): Promise<Examination> {
  if (!isProject(root)) return skipped("Not in a project");
  let records = 0;
  const examine = (path: string): Fault[] => {
    if (readBytes(path) === undefined) return [];
    records++;
    // One that has gone since is not damaged.
    if (readRecord(path, ANY_RECORD) || readBytes(path) === undefined) return [];
    return [problem(`${path} is damaged, so NBS skips it.`, "Mend its JSON, or move it aside.")];
  };
  const faults = recordPaths(root).flatMap((path) => attempt(path, () => examine(path)));
  // Migrating waits until every record can be read: one may be a newer NBS's.
  return { summary: count(records, "record"), faults: faults.length > 0 ? faults : await migrationFaults(root) };
}
