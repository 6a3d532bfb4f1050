import { existsSync } from "node:fs";
import { basename, dirname } from "node:path";
import { type ArchivedLog, createLog, type LogHeader } from "nbs-scribe";
import type { Run } from "../run.ts";

export async function setUpScribeLog(run: Run, previous: ArchivedLog | undefined): Promise<void> {
  const { log, chat, displayName } = run.project;
  run.phase("Phase 3: Scribe log...");
  await run.makeFolders(dirname(log));
  // Only a log behind a link outlives the clean slate.
  if (!run.options.dryRun && existsSync(log)) return run.observe(`${basename(log)} already exists — keeping`);
  const header: LogHeader = {
    project: run.options.projectName ?? (previous?.header.project || displayName),
    chat: previous?.header.chat || basename(chat),
  };
  await run.act(`Write ${log} (header)`, () => createLog(log, header, previous));
  run.done(`${basename(log)} created`);
  if (previous) run.done(`Compacted: ${previous.entries} entries archived → ${previous.path}`);
}
