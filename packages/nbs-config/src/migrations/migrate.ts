// Migrations run in order, under one lock. Each step replaces one file atomically, and a migration is recorded in
// `.nbs/migrations.json` only after its last step, so after a kill it starts again and finds less to do.
import { ensureStateFolders, type RecordFormat, readRecord, statePath, withLock, writeRecord } from "@nbs/core";
import { warnOnce } from "../warn-once.ts";
import type { Migration, MigrationReport } from "./migration.ts";
import { sessionRecords } from "./session-records.ts";

const MIGRATIONS: readonly Migration[] = [sessionRecords];

const LEDGER: RecordFormat<{ applied: string[] }> = {
  version: 1,
  parse: ({ applied }): { applied: string[] } | undefined =>
    Array.isArray(applied) && applied.every((id) => typeof id === "string") ? { applied } : undefined,
};

const ledgerPath = (root: string): string => statePath(root, "migrations.json");

function runAll(root: string, dryRun: boolean): MigrationReport[] {
  const applied = readRecord(ledgerPath(root), LEDGER)?.applied ?? [];
  let isHeldUp = false;
  return MIGRATIONS.map(({ id, summary, plan }): MigrationReport => {
    if (applied.includes(id)) return { id, summary, status: "current", files: [], skipped: [] };
    // A later migration may count on an earlier one.
    if (isHeldUp) return { id, summary, status: "incomplete", files: [], skipped: [] };
    const steps = plan(root);
    const files = steps.filter(({ apply }) => apply).map(({ file }) => file);
    const skipped = steps.flatMap(({ file, fault }) => (fault === undefined ? [] : { file, reason: fault }));
    for (const { file, reason } of skipped)
      warnOnce(`cannot migrate ${file}: ${reason}. It is kept; mend or remove it.`);
    if (dryRun)
      return { id, summary, status: files.length + skipped.length > 0 ? "pending" : "current", files, skipped };
    for (const { apply } of steps) apply?.();
    isHeldUp = skipped.length > 0;
    if (isHeldUp) return { id, summary, status: "incomplete", files, skipped };
    // One that found none of its files has not had its turn yet.
    if (steps.length > 0) {
      applied.push(id);
      writeRecord(ledgerPath(root), LEDGER, { applied }, {});
    }
    return { id, summary, status: files.length > 0 ? "applied" : "current", files, skipped };
  });
}

/** Brings a project's stored files up to date, and reports on every migration. */
export async function migrate(root: string, { dryRun = false }: { dryRun?: boolean } = {}): Promise<MigrationReport[]> {
  // Where there is nothing to look at, not even a lock is made.
  if (dryRun || MIGRATIONS.every(({ plan }) => plan(root).length === 0)) return runAll(root, true);
  ensureStateFolders(root);
  return withLock(statePath(root, "migrations.lock"), () => runAll(root, false));
}

/** For whatever launches an agent. In a project that is up to date, this reads one small file. */
export async function migrateIfNeeded(root: string): Promise<void> {
  const applied = readRecord(ledgerPath(root), LEDGER)?.applied ?? [];
  if (MIGRATIONS.some(({ id }) => !applied.includes(id))) await migrate(root);
}
