import { isTerminal, note, printJson, printLines, writeText } from "@nbs/core";
import type { InstallReport, ReportedChange } from "../engine/report.ts";
import type { Place } from "../payload.ts";
import { type Site, shownPath } from "../place.ts";
import { changeLine, count, countLines, labelled } from "./change-lines.ts";

function summaryOf({ place, scope }: Site, { dryRun, hosts, changes, problems }: InstallReport): string {
  const where = scope === "local" ? `in ${place.root}` : "globally";
  const amount = changes.length === 0 ? "nothing to change" : count(changes.length, "change");
  if (dryRun) return `Dry run ${where}: ${amount}. Nothing was written.`;
  if (problems.length > 0) return `Not complete ${where}: ${amount}, ${count(problems.length, "problem")}.`;
  if (hosts.length > 0) return `NBS is installed ${where} for ${hosts.join(", ")}: ${amount}.`;
  return changes.length > 0 ? `NBS is uninstalled ${where}: ${amount}.` : `NBS is not installed ${where}.`;
}

function printPlain(site: Site, report: InstallReport): void {
  // On a screen, the long list of NBS's own files would push the user's out of sight.
  const isRoutine = ({ kind, action, backup }: ReportedChange): boolean =>
    kind === "file" && action !== "restore" && !backup && !report.dryRun && isTerminal(1);
  printLines(countLines(site, report.changes.filter(isRoutine)));
  for (const change of report.changes.filter((one) => !isRoutine(one))) {
    printLines([changeLine(site, change)]);
    if (change.diff) writeText(change.diff);
  }
  const backups = report.hosts.length === 0 ? report.backups : [];
  printLines([
    ...backups.map((path) => labelled("kept", `${shownPath(site, path)} (a backup)`)),
    ...report.notes.map((text) => `Note: ${text}`),
    summaryOf(site, report),
  ]);
}

export function printReport(place: Place, report: InstallReport, json: boolean): void {
  const { scope, dryRun, hosts, changes, notes, problems, backups } = report;
  for (const problem of problems) note(`Error: ${problem}`);
  if (!json) {
    printPlain({ place, scope }, report);
    return;
  }
  printJson([
    ...changes.map((change) => ({ type: "change", scope, ...change })),
    ...backups.map((path) => ({ type: "backup", scope, path })),
    ...notes.map((message) => ({ type: "note", scope, message })),
    ...problems.map((message) => ({ type: "problem", scope, message })),
    { type: "summary", scope, hosts, dry_run: dryRun, changes: changes.length, problems: problems.length },
  ]);
}
