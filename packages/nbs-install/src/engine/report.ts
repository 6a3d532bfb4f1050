import { readableText } from "@nbs/core";
import type { InstallScope } from "../payload.ts";
import { type Site, shownPath } from "../place.ts";
import type { Action, Change } from "../plan/change.ts";
import { isTaken } from "./links.ts";
import type { Run } from "./steps.ts";

export interface ReportedChange {
  action: Action;
  kind: "file" | "block" | "settings" | "repair";
  /** Absolute. */
  path: string;
  /** Where `path` leads, with its links followed. */
  real: string;
  /** What happens to the file as a whole, where `action` speaks of NBS's part in it. */
  effect: "create" | "edit" | "delete";
  /** Where the file's earlier content is kept. */
  backup?: string;
  /** Only in a dry run. */
  diff?: string;
}

export interface InstallReport {
  scope: InstallScope;
  dryRun: boolean;
  /** None after an uninstall. */
  hosts: readonly string[];
  changes: ReportedChange[];
  notes: string[];
  /** What was left alone, each with its cause and fix. */
  problems: string[];
  /** All that NBS has made here and that are still there. */
  backups: string[];
}

async function diffOf(site: Site, { paths, found, bytes }: Change): Promise<string> {
  const { createTwoFilesPatch, FILE_HEADERS_ONLY } = await import("diff");
  const name = (content: Buffer | undefined): string => (content ? shownPath(site, paths[0]) : "/dev/null");
  const text = (content: Buffer | undefined): string => (content ? readableText(content) : "");
  const options = { context: 3, headerOptions: FILE_HEADERS_ONLY };
  return createTwoFilesPatch(
    name(found?.bytes),
    name(bytes),
    text(found?.bytes),
    text(bytes),
    undefined,
    undefined,
    options,
  );
}

export async function reportOf({ site, hosts, plan, failed }: Run, dryRun: boolean): Promise<InstallReport> {
  const done = plan.changes.filter((change) => !failed.has(change));
  const changes: ReportedChange[] = [];
  for (const change of done) {
    const { action, kind, paths, real, found, bytes, backup } = change;
    const effect = bytes ? (found ? "edit" : "create") : "delete";
    const diff = dryRun ? await diffOf(site, change) : undefined;
    changes.push({ action, kind, path: paths[0], real, effect, backup, diff });
  }
  const earlier = plan.manifest.backups.filter(
    (path) => isTaken(path) && !done.some(({ restore }) => restore === path),
  );
  return {
    scope: site.scope,
    dryRun,
    hosts,
    changes,
    notes: plan.notes,
    problems: [...plan.problems, ...failed.values()],
    backups: [...new Set([...earlier, ...done.flatMap(({ backup }) => backup ?? [])])],
  };
}
